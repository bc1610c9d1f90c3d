-- The counts that a scenario may use. At each date the finest layer gives the shape, and the others the level.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

population as (select * from {{ ref('stg_population') }}),

ranked as (

    select
        scenarios.scenario,
        population.*,
        dense_rank() over (partition by scenarios.scenario, population.area, population.year order by population.layer desc)
            as layer_rank,
        population.layer = min(population.layer) over at_date as is_coarsest
    from population
    inner join scenarios on population.year <= scenarios.launch_year
    window at_date as (partition by scenarios.scenario, population.area, population.year)
    -- A total without ages tells nothing of cohorts, but a launch can borrow its ages.
    qualify max(population.layer) over at_date >= 4 or population.year = scenarios.launch_year

)

select * from ranked
