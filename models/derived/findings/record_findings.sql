-- Records that a scenario leaves unused, sets aside or squares with the counts.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

dated as (

    select distinct area, replace(event, 'net_migrants', 'migrants') as records, period_start, period_end
    from {{ ref('stg_events') }}
    where event in ('births', 'deaths', 'net_migrants')
    union all
    select distinct area, 'life tables', make_date(year, 1, 1), make_date(year + 1, 1, 1)
    from {{ ref('stg_life_tables') }}
    where not is_projected

),

-- Later events bind only the lowest areas, so a parent's are of use only as far as its children have their own.
reach as (

    select
        tree.ancestor as area,
        dated.records,
        max(dated.period_end) as lowest_until
    from dated
    semi join (select * from {{ ref('stg_cohort_areas') }} where is_lowest) as lowest using (area)
    inner join {{ ref('stg_cohort_tree') }} as tree using (area)
    group by all

),

unused as (

    select
        scenarios.scenario,
        cast(null as varchar) as area,
        scenarios.is_scored,
        dated.records,
        dated.period_start,
        dated.period_end,
        case
            when dated.period_end > scenarios.data_until then 'they end after data_until'
            when not scenarios.use_later_events then 'use_later_events is off'
            else 'they are not given for the lowest areas'
        end as cause
    from dated
    left join reach using (area, records)
    cross join scenarios
    where
        dated.period_end > scenarios.data_until or (
            dated.records != 'life tables'
            and dated.period_end > make_date(scenarios.launch_year, scenarios.reference_month, 1) + interval 18 month
            and (not scenarios.use_later_events or dated.period_end > coalesce(reach.lowest_until, dated.period_start))
        )

),

slices as (

    select
        slices.*,
        slices.one_off * (slices.ends_at - slices.starts_at) as migrants,
        (slices.recorded - slices.yearly + coalesce(slices.missing_stream, 0)) * (slices.ends_at - slices.starts_at) as residents,
        cast(floor(slices.starts_at + scenarios.time_shift + 1e-6) as integer) as year
    from {{ base_ref('migrant_slices') }} as slices
    inner join scenarios using (scenario)
    where scenarios.migration != 'none' and slices.ends_at > scenarios.launch_year - scenarios.migration_years

),

kept_by_choice as (select * from {{ ref('stg_settings') }} where setting = 'one_off_events' and source in ('scenario', 'study')),

one_offs as (

    select
        scenario,
        area,
        is_set_aside,
        abs(sum(migrants)) > 0.05 * max(size) as is_large,
        {{ whole('sum(migrants)') }} || ' net migrants of ' || {{ listed('year') }} as detail
    from slices
    where one_off != 0
    group by all

),

odd_counts as (

    select
        odd.*,
        scenarios.one_off_events = 'set_aside' as is_set_aside,
        odd.year || ' has ' || {{ whole('odd.young') }} || ' people aged 15-24, where its other counts suggest '
        || {{ whole('odd.usual_young') }} as detail
    from {{ base_ref('odd_counts') }} as odd
    inner join scenarios using (scenario)
    where odd.year >= scenarios.launch_year - scenarios.migration_pattern_years

),

accounts as (

    select
        scenario,
        accounts.area,
        min(accounts.starts_at) as year,
        max(accounts.ends_at) as year_to,
        sum(accounts.recorded * (accounts.ends_at - accounts.starts_at)) as recorded,
        sum(accounts.residual * (accounts.ends_at - accounts.starts_at)) as residual,
        max(accounts.population) as population
    from {{ base_ref('migration_accounts') }} as accounts
    inner join scenarios using (scenario)
    where
        scenarios.migration != 'none' and accounts.ends_at > scenarios.launch_year - scenarios.migration_years
        and accounts.coverage > 0.8 and not accounts.lacks_stream
    group by all

),

-- Censuses err by a few percent themselves, and by more in a small place.
contradictions as (

    select
        *,
        format(
            '{:.0f}-{:.0f} are {}, but its counts, births and deaths imply {}', year, year_to,
            {{ whole('recorded') }}, {{ whole('residual') }}
        ) as detail
    from accounts
    where abs(recorded - residual) > 0.1 * population + 5 * sqrt(population)

)

{% for code, applies in [('records_unused', 'not is_scored'), ('records_held_back', 'is_scored')] %}
    {{ finding(code, listed('records') ~ " || ' from ' || min(period_start) || ' to ' || max(period_end)
        || ' were not used: ' || " ~ listed('cause')) }}
    from unused where {{ applies }} group by all
    union all
{% endfor %}
{{ finding('one_off_set_aside', 'detail') }} from one_offs where is_set_aside and is_large
union all
{{ finding('small_one_off_set_aside', 'detail') }} from one_offs where is_set_aside and not is_large
union all
{{ finding('one_off_kept', 'detail') }} from one_offs
anti join kept_by_choice using (scenario)
where not is_set_aside and is_large
union all
{{ finding('odd_count_set_aside', first_of('detail')) }} from odd_counts where is_set_aside group by all
union all
{{ finding('odd_count_kept', first_of('detail')) }} from odd_counts
anti join kept_by_choice using (scenario)
where not is_set_aside
group by all
union all
{{ finding('migration_contradicts_counts', 'detail') }} from contradictions
union all
{{ finding('stream_from_residual', whole('avg(missing_stream)')) }} from slices where missing_stream is not null group by all
union all
{{ finding('quarters_out_of_migration', whole('sum(residents)')) }} from slices
group by all
having abs(sum(residents)) > 0.005 * max(size)
