{# A key is a small integer that reads and sorts as its label. Joins on text would take half as long again. #}
{% macro as_key(key, label) -%}
    cast({{ label }} as {{ key_type(ref('stg_keys'), key) }})
{%- endmacro %}

{# The lineage and the linter render this without dbt. #}
{% macro key_type(keys, key) -%}
    {% if adapter is defined %}"{{ keys.database }}"."{{ keys.schema }}".{% endif %}{{ key }}_key
{%- endmacro %}

{% macro as_source(name) -%}
    {{ as_key('source', "'" ~ name ~ "'") }}
{%- endmacro %}

{% macro key_columns(key) -%}
    {{ {'area': 'area parent old_area', 'subgroup': 'subgroup part_of to_subgroup'}.get(key, key) }}
{%- endmacro %}

{# A result table with its labels as keys again. #}
{% macro keyed(name) -%}
    (
        select * replace (
            {%- for key in ('scenario', 'area', 'subgroup', 'sex') -%}
                {{ as_key(key, key) }} as {{ key }}{{ ', ' if not loop.last }}
            {%- endfor -%}
        )
        from {{ ref(name) }}
    )
{%- endmacro %}
