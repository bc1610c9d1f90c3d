{{ config(description='Whole persons must stay within one of the unrounded number, for cells, sexes, subgroups and areas.') }}

with

cells as (select * from {{ keyed('fct_population') }}),

sexes as (

    select scenario, year, area, subgroup, sex, sum(population) as population, sum(population_rounded) as population_rounded
    from {{ keyed('fct_population') }} as cells
    group by all
    union all
    select scenario, year, area, null, null, sum(population), sum(population_rounded)
    from {{ keyed('fct_parent_population') }} as cells
    group by scenario, year, area

),

levels as (

    select scenario, year, area, subgroup, sex, age_from, population, population_rounded from cells
    union all
    select scenario, year, area, subgroup, sex, null, sum(population), sum(population_rounded) from sexes
    group by scenario, year, area, rollup (subgroup, sex)

)

select * from levels
where not abs(population - population_rounded) < 1.000001 or population_rounded < 0
