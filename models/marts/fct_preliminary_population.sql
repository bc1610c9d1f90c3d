{{ config(alias='preliminary_population') }}

select {{ population_columns() }}
from {{ ref('projected_population') }}
where not is_lowest and is_additive
order by scenario, area, year, subgroup, sex, age_from
