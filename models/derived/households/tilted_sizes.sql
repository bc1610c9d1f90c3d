-- The latest distribution by size, tilted until it holds the household population: each class is multiplied by
-- exp(tilt x size), with one tilt for all types. No other change that holds the population is closer in entropy.
with recursive

patterns as (select * from {{ ref('size_patterns') }}),

types as (

    select
        scenario,
        heads.area,
        heads.year,
        held.category,
        sum(heads.households) as type_households
    from {{ ref('projected_households') }} as heads
    inner join (select distinct scenario, area, category from patterns) as held using (scenario, area)
    where heads.is_published and held.category in ('all', heads.category)
    group by all

),

targets as (

    select
        scenario,
        area,
        year,
        sum(household_population) as household_population
    from {{ ref('share_bases') }}
    where is_published
    group by all

),

cells as (select * from types inner join patterns using (scenario, area, category)),

-- The people housed rise with the tilt, so halving the step finds it.
search as (

    select
        *,
        cast(0 as double) as tilt,
        cast(8 as double) as step
    from targets
    semi join cells using (scenario, area, year)
    union all
    select
        scenario,
        area,
        year,
        household_population,
        tilt + step * sign(household_population - sum(housed)) as tilt,
        step / 2 as step
    from (
        select
            search.*,
            cells.category,
            any_value(cells.type_households) * sum(cells.mean_size * cells.households * exp(search.tilt * cells.mean_size))
            / sum(cells.households * exp(search.tilt * cells.mean_size)) as housed
        from search
        inner join cells using (scenario, area, year)
        where search.step > 1e-12
        group by all
    ) as by_type
    group by scenario, area, year, household_population, tilt, step

),

tilted as (

    select
        cells.* exclude (type_households, households),
        found.household_population,
        cells.type_households * cells.households * exp(found.tilt * cells.mean_size)
        / sum(cells.households * exp(found.tilt * cells.mean_size)) over (partition by scenario, area, year, cells.category)
            as households
    from cells
    inner join (select * from search where step <= 1e-12) as found using (scenario, area, year)

)

select * from tilted
