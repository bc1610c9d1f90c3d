{{ config(description='Education must add up to the population and sizes to the households, and traits stay within both.') }}

with

levels as (

    select scenario, area, year, subgroup, sex, age_from, sum(population) as summed, min(population) as least_part
    from {{ ref('fct_education') }}
    group by all

),

people as (select * from {{ ref('fct_population') }} semi join levels using (scenario, area)),

-- Where either table lacks types, only the totals can be compared.
untyped as (

    select scenario, area from {{ ref('fct_households') }} where household_type = 'all'
    union
    select scenario, area from {{ ref('fct_households_by_size') }} where household_type = 'all'

),

sizes as (

    select
        scenario,
        area,
        year,
        case when untyped.area is null then household_type else 'all' end as household_type,
        sum(households) as summed,
        min(households) as least_part
    from {{ ref('fct_households_by_size') }}
    left join untyped using (scenario, area)
    group by all

),

types as (

    select
        scenario,
        area,
        year,
        case when untyped.area is null then household_type else 'all' end as household_type,
        sum(households) as households
    from {{ ref('fct_households') }}
    left join untyped using (scenario, area)
    semi join sizes using (scenario, area)
    group by all

)

select 'education' as result, scenario, area, year from levels
full join people using (scenario, area, year, subgroup, sex, age_from)
where not coalesce(abs(summed - population) <= 1e-9 * (1 + population) and least_part >= 0, false)
union all
select 'households_by_size' as result, scenario, area, year from sizes
full join types using (scenario, area, year, household_type)
where not coalesce(abs(summed - households) <= 1e-9 * (1 + households) and least_part >= 0, false)
union all
select 'households' as result, scenario, area, year from {{ ref('fct_households') }}
where not coalesce(isfinite(households) and households >= 0, false)
union all
select 'traits' as result, scenario, area, year from {{ ref('fct_traits') }}
where not coalesce(isfinite(out_of) and "count" between 0 and out_of * (1 + 1e-9), false)
