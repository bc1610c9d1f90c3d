-- What lowest-level areas were counted at after some scenario's launch: totals, and five-year groups where the given
-- ages allow them. This is the only model that reads those counts.
with

later as (

    select population.* from {{ ref('stg_population') }} as population
    semi join (select * from {{ ref('stg_areas') }} where is_lowest) as areas using (area)
    where
        population.year > (select min(scenarios.launch_year) from {{ ref('stg_scenarios') }} as scenarios)
        and population.subgroup in (select given_subgroup from {{ ref('stg_groups') }} where is_additive)

),

totals as (

    select
        area,
        year,
        sum(population) as total
    from later
    group by area, year, layer
    qualify layer = min(layer) over (partition by area, year)

),

groups as (

    select
        area,
        year,
        age_from // 5 * 5 as age_from,
        max(age_until) as age_until,
        sum(population) as population
    from (
        select * from later
        where layer >= 4
        qualify layer = max(layer) over (partition by area, year)
    ) as by_age
    group by all

),

observed as (

    select
        area,
        year,
        groups.age_from,
        groups.population * coalesce({{ divide('totals.total', 'sum(groups.population) over at_date') }}, 1) as observed
    from groups
    inner join totals using (area, year)
    window at_date as (partition by area, year)
    qualify bool_and(groups.age_until in (groups.age_from + 5, {{ end_of_life() }})) over at_date
    union all
    select area, year, null as age_from, total as observed from totals

)

select * from observed
