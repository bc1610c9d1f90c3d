-- Assumed rates and levels at each date, for each cell that they cover. A level has one row, at age 0.
with

given as (

    select
        *,
        measure in ('life_expectancy', 'total_fertility') as is_level
    from {{ ref('stg_assumptions') }}
    where not is_count

),

-- A schedule of fertility is whole at each date: an age that other dates name has none at this one.
schedules as (select * from given where measure like '%fertility_rate' and has_age),

left_out as (

    select
        *,
        0 as value
    from (select distinct * exclude (starts_at, ends_at, value) from schedules) as ages
    inner join (select distinct scenario, area, measure, subgroup, sex, starts_at, ends_at from schedules) as dates
        using (scenario, area, measure, subgroup, sex)
    anti join (select * rename (starts_at as named_from, ends_at as named_until) from schedules) as named
        on
            (ages.scenario, ages.area, ages.measure, ages.subgroup, ages.sex, ages.age_from, ages.age_until)
            = (named.scenario, named.area, named.measure, named.subgroup, named.sex, named.age_from, named.age_until)
            and dates.starts_at < greatest(named.named_until, named.named_from + 0.5)
            and named.named_from < greatest(dates.ends_at, dates.starts_at + 0.5)

),

extended as (

    {{ extend_path(
        'given', 'scenario, area, measure, subgroup, sex', 'value', 'value + (value - earlier_value) * spans_ahead',
        applies="measure = 'life_expectancy'"
    ) }}

),

knots as (

    select
        *,
        1.0 as weight
    from (select * from extended union all by name select * from left_out) as dated
    union all
    -- A level first named for a later date is approached from the launch.
    select
        given.* replace (scenarios.launch_year as starts_at, scenarios.launch_year as ends_at),
        0.0 as weight
    from given
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where given.is_level
    qualify
        given.starts_at = min(given.starts_at) over (partition by scenario, given.area, given.measure, given.subgroup, given.sex)
        and given.starts_at = given.ends_at and given.starts_at > scenarios.launch_year

),

dated as (
    {{ interpolate(
        'knots', 'scenario, area, measure, is_level, subgroup, sex, age_from, age_until, has_age, to_subgroup',
        ['value', 'weight']
    ) }}
),

covered as (

    select
        scenario,
        dated.area,
        dated.at_year,
        dated.measure,
        members.subgroup,
        members.sex,
        ages.age_from,
        dated.to_subgroup,
        8 * cast(dated.has_age as integer) + members.detail as detail,
        sum(dated.value * {{ age_overlap('dated', 'ages') }}) / case
            -- Mothers' ages that are left out have no births. Other rates are the mean of the ages given.
            when dated.measure like '%fertility_rate' then any_value(ages.age_until - ages.age_from)
            else sum({{ age_overlap('dated', 'ages') }})
        end as value,
        max(dated.weight) as weight
    from dated
    inner join {{ ref('stg_groups') }} as members
        on dated.subgroup = members.given_subgroup and dated.sex = members.given_sex
    inner join {{ ref('scenario_ages') }} as ages using (scenario)
    where
        {{ age_overlap('dated', 'ages') }} > 0
        and (ages.age_from = 0 or not dated.is_level)
        -- A fertility rate for no age in particular is a general rate, over ages 15-44.
        and (dated.has_age or dated.measure not like '%fertility_rate' or ages.age_from between 15 and 44)
    group by
        scenario, dated.area, dated.at_year, dated.measure, members.subgroup, members.sex, ages.age_from,
        dated.to_subgroup, dated.has_age, members.detail

),

most_specific as (

    select
        * exclude (detail, value, weight),
        max_by(value, detail) as value,
        max_by(weight, detail) as weight
    from covered
    group by all

)

select * from most_specific
