{# DuckDB makes 1/0 infinity and 0/0 NaN, and both pass most tests. Null does not. #}
{% macro divide(numerator, denominator) -%}
    (({{ numerator }}) / nullif({{ denominator }}, 0))
{%- endmacro %}

{# Unlike greatest() and least(), this leaves a null null, so that a failed join stays visible. #}
{% macro clamp(value, low, high) -%}
    case when {{ value }} is not null then least(greatest({{ value }}, {{ low }}), {{ high }}) end
{%- endmacro %}

{% macro not_negative(value) -%}
    case when {{ value }} < 0 then 0 else {{ value }} end
{%- endmacro %}

{#
    Observed over expected. Where both are under `thin`, both are topped up by the same amount, which pulls the ratio
    towards 1: a cell of six that gains one has not shown a growth of 17%.
#}
{% macro credible_ratio(observed, expected, thin) -%}
    {%- set top_up = 'greatest(' ~ thin ~ ' - greatest(' ~ observed ~ ', ' ~ expected ~ '), 0)' -%}
    coalesce({{ divide(observed ~ ' + ' ~ top_up, expected ~ ' + ' ~ top_up) }}, 1)
{%- endmacro %}

{#
    The same for a level of mortality. Places differ so little in it that even some hundred deaths tell more of chance and
    of where the old go to die, so the top-up is larger and is always made.
#}
{% macro mortality_ratio(observed, expected, thin) -%}
    coalesce({{ divide(observed ~ ' + 15 * ' ~ thin, expected ~ ' + 15 * ' ~ thin) }}, 1)
{%- endmacro %}

{# How many of a typical crowd of movers have each age of model_schedules. Babies are there for half a year. #}
{% macro movers() -%}
    model.migration_rate * model.person_years * case when model.age = 0 then 0.5 else 1 end
{%- endmacro %}
