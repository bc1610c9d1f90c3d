{# Die. Those who come or go are exposed to part of the step's mortality, or to none. #}
{% macro cohort_deaths() -%}
    {{ not_negative('(1 - survival_ratio) * (size + migrant_exposure * (migrants + transfers))') }}
{%- endmacro %}
