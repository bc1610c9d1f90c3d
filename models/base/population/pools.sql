-- Subgroups too small in a local area to project alone. Those under one parent form a pool, and share it by their
-- launch population of each sex. An area with an assumption of its own stays out.
with

groups as (

    select
        scenario,
        area,
        areas.parent as pool,
        census.subgroup,
        census.sex,
        scenarios.pool_below,
        sum(census.population - census.held) as population
    from {{ base_ref('census') }} as census
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    anti join {{ ref('stg_assumptions') }} as assumed using (scenario, area)
    where
        census.year = scenarios.launch_year and areas.is_local and census.subgroup != 'all'
        and scenarios.pool_below > 0 and scenarios.migration != 'none'
    group by all

),

small as (

    select * from groups
    qualify sum(population) over (partition by scenario, area, subgroup) < pool_below

),

pools as (

    select
        * exclude (pool_below, population),
        population / sum(population) over members as share
    from small
    window members as (partition by scenario, pool, subgroup, sex)
    qualify count(*) over members > 1 and sum(population) over members > 0

)

select * from pools
