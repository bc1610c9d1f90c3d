{{ config(alias='town_trends') }}

select
    scenario,
    area,
    host as projected_within,
    rule as totals_rule,
    counted as launch_count,
    launch_year - past_years as past_year,
    past_population as past_count,
    yearly_change,
    case when rule = 'damped' then weight end as trend_weight
from {{ ref('town_trends') }}
order by scenario, area
