select
    scenario,
    area,
    year,
    value as total_fertility,
    value - lag(value) over (partition by scenario, area order by year) as change
from {{ ref('fct_indicators') }}
where indicator = 'total_fertility'
order by scenario, area, year
