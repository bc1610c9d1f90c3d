{{ config(alias='population') }}

select
    scenario,
    area,
    year,
    subgroup,
    sex,
    age_from,
    {{ age_to('age_until') }} as age_to,
    population,
    population_rounded
from {{ ref('projected_population') }}
where is_lowest and is_additive
order by scenario, area, year, subgroup, sex, age_from
