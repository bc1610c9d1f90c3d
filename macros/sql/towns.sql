{# What an area's own trend adds in `years`: a gain goes on as a count, and a loss as a rate. #}
{% macro own_change(population, years) -%}
    case when yearly_change > 0 then yearly_change * {{ years }} else {{ population }} * (exp(yearly_rate * {{ years }}) - 1) end
{%- endmacro %}

{#
    An area's weight in what its parent changes beyond the trends that are kept. That falls mostly on the places that are
    changing, and more than in proportion on the large ones.
#}
{% macro swing_weight(population, years) -%}
    (abs({{ own_change(population, years) }}) + 0.01 * {{ years }} * {{ population }}) * power({{ population }}, 0.25)
{%- endmacro %}

{# The persons that one of an event's units brings. #}
{% macro persons_per_unit(occupancy='null', size='null') -%}
    case measure
        when 'new_homes'
            then coalesce(scenarios.new_home_occupancy, {{ occupancy }}, 0.92) * coalesce(scenarios.new_home_size, {{ size }}, 2.6)
        when 'new_jobs' then scenarios.newcomer_job_share * (1 + scenarios.dependants_per_worker)
        else 1
    end
{%- endmacro %}
