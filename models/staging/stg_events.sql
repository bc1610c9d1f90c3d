-- Births, deaths and moves in one long table.
{% set period %}
    coalesce(period_start, make_date(year, 1, 1)) as period_start,
    coalesce(period_end, make_date(year + 1, 1, 1)) as period_end
{% endset %}
{% set year = 'coalesce(given.year, year(given.period_start))' %}

with

births as (

    select
        area,
        {{ period }},
        {{ stage_who('mother_age') }},
        births
    from ({{ on_current_boundaries(study_table('births'), ['births'], year) }}) as counts

),

-- Fertility does not depend on the baby's sex.
births_of_both_sexes as (

    select
        area,
        period_start,
        period_end,
        subgroup,
        {{ as_key('sex', "'all'") }} as sex,
        age_from,
        age_until,
        false as is_cohort,
        'births' as event,
        coalesce(sum(births) filter (where sex = 'all'), sum(births)) as events
    from births
    group by all

),

deaths as (

    select
        area,
        {{ period }},
        {{ stage_who('coalesce(age, cohort_age)') }},
        cohort_age is not null as is_cohort,
        'deaths' as event,
        deaths as events
    from ({{ on_current_boundaries(study_table('deaths'), ['deaths'], year) }}) as counts

),

moves as (

    select
        area,
        {{ period }},
        {{ stage_who('coalesce(age, cohort_age)') }},
        cohort_age is not null as is_cohort,
        stream,
        coalesce(net_migrants, in_migrants - out_migrants) as net_migrants,
        in_migrants,
        out_migrants,
        case when stream = 'international' then coalesce(net_migrants, in_migrants - out_migrants) end
            as international_migrants
    from ({{ on_current_boundaries(study_table('migration'), ['net_migrants', 'in_migrants', 'out_migrants'], year) }}) as counts

),

moves_of_all_streams as (

    select
        * exclude (stream, events),
        coalesce(sum(events) filter (where stream is null), sum(events)) as events
    from moves unpivot (events for event in (net_migrants, in_migrants, out_migrants, international_migrants))
    group by all

),

layered as (

    select
        *,
        -- A breakdown by cohort needs no conversion, so it beats one by age.
        8 * cast(is_cohort as integer) + {{ layer() }} as layer
    from (
        select * from births_of_both_sexes
        union all by name
        select * from deaths
        union all by name
        select * from moves_of_all_streams
    ) as events
    where events is not null

),

counts as ({{ without_subtotals('layered', 'event, area, period_start, period_end, layer') }})

select * from counts
anti join {{ ref('stg_towns') }} as towns using (area)
