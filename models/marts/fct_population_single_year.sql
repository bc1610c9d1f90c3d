{{ config(alias='population_single_year') }}

select scenario, area, year, subgroup, sex, age, is_open_age, population, population_rounded
from {{ ref('single_year_population') }}
where subgroup in (select subgroups.subgroup from {{ ref('stg_subgroups') }} as subgroups where subgroups.is_additive)
