-- The finest layer of each count on the scenario's age groups.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

pieces as (select * from {{ ref('population_pieces') }}),

summed as (

    select
        pieces.* exclude (age, population),
        least(pieces.age // scenarios.step_years * scenarios.step_years, scenarios.parent_open_age) as age_from,
        sum(pieces.population) as population
    from pieces
    inner join scenarios using (scenario)
    group by all

),

grouped as (

    select
        summed.*,
        ages.age_until
    from summed
    inner join {{ ref('scenario_ages') }} as ages using (scenario, age_from)

)

select * from grouped
