-- Each area's latest households by size, as given and for all types together.
with

given as (

    select
        scenarios.scenario,
        sizes.area,
        sizes.year,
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
        * exclude (population),
        size = 1 and not is_open_size as is_one_person,
        coalesce(population / households, size + 0.5 * cast(is_open_size as integer)) as mean_size
    from given

),

-- Without rows for all types together, their sum stands for them.
summed as (

    select
        * exclude (category, households, mean_size),
        'all' as category,
        sum(households) as households,
        sum(households * mean_size) / sum(households) as mean_size
    from classes
    anti join (select * from classes where category = 'all') as together using (scenario, area)
    group by all

)

select * from classes
union all by name
select * from summed
