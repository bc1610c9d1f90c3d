{#
    Alone, each layer has a schema of its own name, and the results are in main. As a package, the layers follow the
    host's rule, and the var cohortcast_schema may name the schema of the results.
#}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {%- if node.fqn[1] == 'marts' and var('cohortcast_schema', '') -%}
        {{ var('cohortcast_schema') }}
    {%- elif project_name == 'cohortcast' -%}
        {{ custom_schema_name or target.schema }}
    {%- else -%}
        {{ context.get(project_name, {}).get('generate_schema_name', dbt.generate_schema_name)(custom_schema_name, node) }}
    {%- endif -%}
{%- endmacro %}
