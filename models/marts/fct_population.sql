{{ config(alias='population') }}

select {{ population_columns() }}
from {{ ref('projected_population') }}
where is_lowest and is_additive
order by scenario, area, year, subgroup, sex, age_from
