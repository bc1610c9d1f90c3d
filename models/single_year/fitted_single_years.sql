{{ config(materialized='ephemeral') }}

select own.* exclude (is_assumed) replace ({{ not_negative('own.population + coalesce(added.population, 0)') }} as population)
from {{ ref('own_single_years') }} as own
left join {{ ref('added_single_years') }} as added using (series, year, age)
