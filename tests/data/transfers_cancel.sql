{{ config(description='What one subgroup gives up, another must gain.') }}

select
    scenario,
    area,
    year,
    sum(transfers) as transfers
from {{ ref('fct_components') }}
group by all
having not abs(sum(transfers)) < 1e-5 + 1e-13 * sum(start_population)
