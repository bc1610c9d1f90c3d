{{ config(alias='households_by_size') }}

select
    scenario,
    area,
    year,
    household_type,
    size,
    is_open_size,
    sum(households) as households,
    sum(households * mean_size) as population
from {{ ref('tilted_sizes') }}
group by all
order by all
