{#
    A table made by one `create or replace`. dbt's own table materialization renames and drops in several statements and
    transactions, which over two hundred small models costs more than the models do.
#}
{% materialization replaced_table, default %}
    {{ return(replace_relation('table', sql)) }}
{% endmaterialization %}

{# A view of other results. It does not name its database, so that the file may be renamed or attached. #}
{% materialization relabelled, default %}
    {{ return(replace_relation('view', sql.replace(adapter.quote(this.database) ~ '.', ''))) }}
{% endmaterialization %}

{# A model with a contract is cast to its columns, which gives the keys their labels. #}
{% macro replace_relation(type, select) %}
    {% set relation = this.incorporate(type=type) %}
    {{ run_hooks(pre_hooks, inside_transaction=False) }}
    {% if type == 'view' and (load_relation(this) or relation).type == 'table' %}
        {% do run_query('drop table ' ~ this) %}
    {% endif %}

    {% call statement('main', auto_begin=False) %}
        create or replace {{ type }} {{ relation }} as
        {% if config.get('contract').enforced %}
            select
                {% for name, column in model.columns.items() %}
                    cast("{{ name }}" as {{ column.data_type }}) as "{{ name }}"{{ ',' if not loop.last }}
                {% endfor %}
            from ({{ select }}
            );
        {% else %}
            {{ select }};
        {% endif %}
        {% if config.persist_relation_docs() %}
            comment on {{ type }} {{ relation }} is {{ duckdb_escape_comment(model.description | trim) }};
            {% for name, column in model.columns.items() %}
                comment on column {{ relation }}."{{ name }}" is {{ duckdb_escape_comment(column.description | trim) }};
            {% endfor %}
        {% endif %}
    {% endcall %}

    {{ run_hooks(post_hooks, inside_transaction=False) }}
    {{ return({'relations': [relation]}) }}
{% endmacro %}
