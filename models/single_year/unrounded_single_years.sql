{{ config(materialized='ephemeral') }}

select
    ages.* replace (coalesce(bounds.population, ages.population) as population),
    coalesce(bounds.population - bounds.in_parts, ages.population) as rest
from {{ ref('fitted_single_years') }} as ages
left join {{ ref('overlap_single_years') }} as bounds using (series, year, age)
