{#
    A table made by one `create or replace`. dbt's own table materialization renames and drops in several statements and
    transactions, which over two hundred small models costs more than the models do.
    A model with a contract is cast to its columns, which gives the keys their labels.
#}
{% materialization replaced_table, default %}
    {% set relation = this.incorporate(type='table') %}
    {{ run_hooks(pre_hooks, inside_transaction=False) }}

    {% call statement('main', auto_begin=False) %}
        create or replace table {{ relation }} as
        {% if config.get('contract').enforced %}
            select
                {% for name, column in model.columns.items() %}
                    cast("{{ name }}" as {{ column.data_type }}) as "{{ name }}"{{ ',' if not loop.last }}
                {% endfor %}
            from ({{ sql }}
            );
        {% else %}
            {{ sql }};
        {% endif %}
        {% if config.persist_relation_docs() %}
            comment on table {{ relation }} is {{ duckdb_escape_comment(model.description | trim) }};
            {% for name, column in model.columns.items() %}
                comment on column {{ relation }}."{{ name }}" is {{ duckdb_escape_comment(column.description | trim) }};
            {% endfor %}
        {% endif %}
    {% endcall %}

    {{ run_hooks(post_hooks, inside_transaction=False) }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}
