{# A key is a small integer that reads and sorts as its label. Joins on text would take half as long again. #}
{% macro as_key(key, label) -%}
    cast({{ label }} as "{{ ref('stg_keys').schema or 'staging' }}".{{ key }}_key)
{%- endmacro %}

{% macro as_source(name) -%}
    {{ as_key('source', "'" ~ name ~ "'") }}
{%- endmacro %}

{% macro key_columns(key) -%}
    {{ {'area': 'area parent old_area', 'subgroup': 'subgroup part_of to_subgroup'}.get(key, key) }}
{%- endmacro %}
