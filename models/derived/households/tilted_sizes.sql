-- The latest distribution by size, tilted until it holds the household population: each class is multiplied by
-- exp(tilt x size), with one tilt for all types. No other change that holds the population is closer in entropy.
with recursive

given as (

    select
        scenarios.scenario,
        sizes.area,
        coalesce(sizes.household_type, 'all') as category,
        cast(rtrim(sizes.size, '+') as integer) as size,
        sizes.size like '%+' as is_open_size,
        sizes.households,
        sizes.population
    from {{ study_table('household_sizes') }} as sizes
    inner join {{ ref('stg_scenarios') }} as scenarios on sizes.year <= scenarios.launch_year
    where sizes.households > 0
    qualify sizes.year = max(sizes.year) over (partition by scenarios.scenario, sizes.area)

),

classes as (

    select
        *,
        coalesce(population / households, size + 0.5 * cast(is_open_size as integer)) as mean_size
    from given

),

-- Without rows for all types together, their sum stands for them.
distributions as (

    select scenario, area as lender, category, size, is_open_size, households, mean_size from classes
    union all
    select
        scenario,
        area as lender,
        'all' as category,
        size,
        is_open_size,
        sum(households) as households,
        sum(households * mean_size) / sum(households) as mean_size
    from classes
    anti join (select * from classes where category = 'all') as together using (scenario, area)
    group by all

),

types as (

    select
        scenario,
        area,
        year,
        category,
        sum(households) as type_households
    from {{ ref('projected_households') }}
    where is_published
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

cells as (

    select
        types.* exclude (category),
        types.category as household_type,
        distributions.* exclude (scenario, category)
    from types
    inner join ({{ nearest_lender('given', 'scenario') }}) as lenders using (scenario, area)
    inner join distributions using (scenario, lender)
    where distributions.category in (types.category, 'all')
    qualify rank() over (partition by scenario, area, types.year, types.category order by distributions.category = 'all') = 1

),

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
            cells.household_type,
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
        / sum(cells.households * exp(found.tilt * cells.mean_size)) over (partition by scenario, area, year, cells.household_type)
            as households
    from cells
    inner join (select * from search where step <= 1e-12) as found using (scenario, area, year)

)

select * from tilted
