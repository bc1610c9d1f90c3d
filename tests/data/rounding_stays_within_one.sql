{{ config(description='Whole persons must stay within one of the unrounded number, for cells, sexes, subgroups and areas.') }}

select
    scenario,
    year,
    area,
    subgroup,
    sex,
    age_from,
    sum(population) as population,
    sum(population_rounded) as population_rounded
from (
    select * from {{ keyed('fct_population') }}
    union all
    select * replace (null as subgroup, null as sex, null as age_from) from {{ keyed('fct_parent_population') }}
) as cells
group by scenario, year, area, rollup (subgroup, sex, age_from)
having not abs(sum(population) - sum(population_rounded)) < 1.000001 or sum(population_rounded) < 0
