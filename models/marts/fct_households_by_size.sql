{{ config(alias='households_by_size') }}

select
    scenario,
    area,
    year,
    household_type,
    size,
    is_open_size,
    households,
    households * mean_size as population
from {{ ref('tilted_sizes') }}
order by all
