-- Age-specific fertility at each date from the launch on. One pass for each level.
{{ config(
    materialized='stepwise',
    reads_back='scenario varchar, area varchar, subgroup varchar, age_from integer, at_year double,
        fertility_rate double, is_by_cohort boolean, source varchar'
) }}

with

areas as (select * from {{ ref('stg_areas') }} where depth + 1 = {{ next_pass(this) }}),

assumed as (select * from {{ ref('assumed_rates') }} where sex = 'female'),

schedules as (

    select
        scenario,
        area,
        at_year,
        subgroup,
        age_from,
        measure = 'cohort_fertility_rate' as is_by_cohort,
        value
    from assumed
    where measure in ('fertility_rate', 'cohort_fertility_rate')
    qualify is_by_cohort = bool_or(is_by_cohort) over (partition by scenario, area, at_year, subgroup)

),

parents as (select * rename (area as parent) from {{ this }} where source != 'constant'),

trended as (

    select
        scenario,
        area,
        subgroup,
        age_from,
        at_year,
        trends.age_until,
        areas.depth,
        trends.base_rate + trends.slope * (at_year - scenarios.launch_year) as on_line,
        -- A straight line would reach zero at some ages within a few decades.
        {{ clamp('on_line', 'trends.base_rate / 4', 'trends.base_rate * 2') }} as on_bounded_line,
        case
            when parents.source in ('assumption', 'total fertility', 'assumed above') then 'assumed above'
            when on_line is not null then 'regression'
            when parents.source is not null then 'parent'
            else 'constant'
        end as source,
        case
            when parents.source in ('assumption', 'total fertility', 'assumed above') or on_line is null
                then coalesce(parents.fertility_rate * trends.ratio_to_parent, trends.base_rate)
            else on_bounded_line
        end as fertility_rate,
        coalesce(parents.is_by_cohort, false) as is_by_cohort
    from {{ ref('fertility_trends') }} as trends
    inner join areas using (area)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('rate_dates') }} as dates using (scenario)
    left join parents using (scenario, parent, subgroup, age_from, at_year)
    where at_year >= scenarios.launch_year

),

scheduled as (

    select
        trended.* replace (
            case when given.is_by_cohort is null then trended.fertility_rate else coalesce(schedules.value, 0) end
                as fertility_rate,
            coalesce(given.is_by_cohort, trended.is_by_cohort) as is_by_cohort,
            case when given.is_by_cohort is null then trended.source else 'assumption' end as source
        )
    from trended
    left join (select distinct scenario, area, at_year, subgroup, is_by_cohort from schedules) as given
        using (scenario, area, at_year, subgroup)
    left join schedules using (scenario, area, at_year, subgroup, age_from)

),

projected as (

    select
        scheduled.depth + 1 as pass,
        scenario,
        area,
        subgroup,
        scheduled.age_from,
        scheduled.age_until,
        at_year,
        scheduled.fertility_rate * coalesce(1 - levels.weight + levels.weight * {{ divide(
            'levels.value',
            'sum(scheduled.fertility_rate * (scheduled.age_until - scheduled.age_from)) over (
                partition by scenario, area, at_year, subgroup
            )'
        ) }}, 1) as fertility_rate,
        scheduled.is_by_cohort,
        case when levels.value is null then scheduled.source else 'total fertility' end as source,
        scheduled.source = 'regression' and scheduled.on_line != scheduled.on_bounded_line as is_bounded
    from scheduled
    left join (select * exclude (age_from) from assumed where measure = 'total_fertility') as levels
        using (scenario, area, at_year, subgroup)

)

select * from projected
