{{ config(alias='parent_population') }}

select {{ population_columns() }}
from {{ ref('summed_population') }}
where is_additive
order by scenario, area, year, subgroup, sex, age_from
