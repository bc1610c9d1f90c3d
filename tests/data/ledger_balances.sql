{{ config(description='Each cohort must start from the published population, and its components must lead to the next.') }}

with

starts as not materialized (

    select
        scenario,
        population.area,
        population.year,
        population.subgroup,
        population.sex,
        least(population.age_from + scenarios.step_years, scenarios.open_age) as age_from,
        population.age_from + scenarios.step_years >= scenarios.open_age as is_open,
        population.population as published_start
    from {{ keyed('fct_population') }} as population
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)

),

aged as (

    select * from starts where not is_open
    union all
    select * replace (sum(published_start) as published_start) from starts where is_open group by all

)

select
    components.*,
    aged.published_start
from {{ keyed('fct_components') }} as components
left join aged using (scenario, area, year, subgroup, sex, age_from)
where not coalesce(
    abs(coalesce(aged.published_start, 0) - components.start_population) + abs(
        components.start_population + components.births - components.deaths + components.net_migrants
        + components.transfers + components.adjustment - components.end_population
    ) + coalesce(abs(components.in_migrants - components.out_migrants - components.net_migrants), 0)
    < 1e-5 + 1e-13 * (components.start_population + components.end_population),
    false
)
