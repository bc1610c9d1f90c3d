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

{# The seed of the errors' sizes, as one row. #}
{% macro shipped_errors() -%}
    {%- set names = "
        migration_all migration_parent migration_own fertility_all fertility_parent fertility_own
        mortality_all mortality_parent mortality_own headship_all headship_parent headship_own
        ages retirees movers_tilt size_power change_slope without_recent_migration town yardstick
    " -%}
    (
        select
            {%- for name in names.split() %}
                max(value) filter (where parameter = '{{ name }}') as {{ name }}{{ ',' if not loop.last }}
            {%- endfor %}
        from {{ ref('simulation_errors') }}
    )
{%- endmacro %}

{# How much larger an area's own errors are for its `size` and its `change`. Reads shipped_errors(). #}
{% macro error_spread() -%}
    power(least(greatest(size, 100), 1e6) / 25000, size_power) * exp(change_slope * least(change, 0.4))
{%- endmacro %}

{# The departures of the places that are `shared` among parts, or of the others, with their names. #}
{% macro named_departures(shared) -%}
    select places.scenario, places.area, drawn.year, measures.measure, measures.band, drawn.statistic, drawn.value
    from {{ ref('drawn_departures') }} as drawn
    inner join (
        select distinct place, scenario, area from {{ ref('simulation_sums') }} where is_shared = {{ shared }}
    ) as places using (place)
    inner join (
        -- Measures are numbered as methods/simulation/replay.py lists them, and then the bands.
        select unnest(range(4)) as measure_id, unnest(['population', 'births', 'deaths', 'households']) as measure, null as band
        union all
        select 3 + row_number() over (order by band) as measure_id, 'band' as measure, band
        from (select distinct band from {{ ref('stg_age_bands') }}) as bands
    ) as measures using (measure_id)
{%- endmacro %}
