{# The ranges of a `measure` around its `projected` rows: scenario, area, year, population, and any `also` of drawn_ranges. #}
{% macro drawn_intervals(measure, projected, also='') -%}
    select
        projected.*,
        (-drawn.statistic % 100) / 100 as probability,
        greatest(min(projected.population + drawn.value), 0) as lower,
        greatest(max(projected.population + drawn.value), 0) as upper
    from {{ ref('drawn_ranges') }} as drawn
    inner join {{ projected }} as projected using (scenario, area, year{{ also }})
    where drawn.measure = {{ measure }} and drawn.statistic < 0
    group by all
{%- endmacro %}
