-- Twenty areas are enough to learn from, and the shipped sizes count for forty.
{{ config(tags=['whole_study']) }}

select
    scenario,
    is_town,
    count(distinct area) as areas_tried,
    power(
        greatest(quantile_cont(
            abs(error) / (yardstick * migration_own * {{ error_spread() }} * case when is_town then town else 1 end), 0.8
        ), 0.2),
        areas_tried / (areas_tried + 40)
    ) as own_scale
from {{ ref('trend_errors') }}
cross join {{ shipped_errors() }} as shipped
group by scenario, is_town
having areas_tried >= 20
