{# One setting of stg_settings as a typed column. #}
{% macro setting(name, type='varchar') -%}
    cast(max(case when setting = '{{ name }}' then value end) as {{ type }}) as {{ name }}
{%- endmacro %}
