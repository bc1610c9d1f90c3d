-- A rough launch population, for judging how much of a parent its children's rows cover.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

layers as (

    select
        area,
        year,
        sum(population) as population
    from {{ ref('stg_population') }}
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    where areas.is_lowest
    group by area, year, layer
    qualify layer = min(layer) over (partition by area, year)

),

sizes as (

    select
        scenarios.scenario,
        tree.ancestor as area,
        -- One more, so that an empty area has a size too.
        sum(layers.population + 1) as size
    from scenarios
    inner join layers on scenarios.launch_year = layers.year
    inner join {{ ref('stg_cohort_tree') }} as tree using (area)
    group by all

)

select * from sizes
