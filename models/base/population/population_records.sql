-- The counts that a scenario may use. At each date the finest layer gives the shape, and the others the level.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

population as (select * from {{ ref('stg_population') }} anti join {{ ref('stg_towns') }} as towns using (area)),

aged as (select distinct area, year from population where layer >= 4),

ageless as (select area from {{ ref('stg_cohort_areas') }} anti join aged using (area) where is_lowest),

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
    -- A total without ages tells nothing of cohorts. A launch can borrow its ages, and so can an area that never had any.
    qualify
        max(population.layer) over at_date >= 4 or population.year = scenarios.launch_year
        or (population.area in (select ageless.area from ageless) and population.year in (select aged.year from aged))

)

select * from ranked
