{#
    A table made by one `create or replace`. dbt's own table materialization renames and drops in several statements and
    transactions, which over two hundred small models costs more than the models do. Contracts and descriptions work alike.
#}
{% materialization replaced_table, default %}
    {% set target_relation = this.incorporate(type='table') %}
    {% set has_contract = config.get('contract').enforced %}

    {{ run_hooks(pre_hooks, inside_transaction=False) }}
    {% if has_contract %}
        {{ get_assert_columns_equivalent(sql) }}
    {% endif %}

    {% call statement('main', auto_begin=False) %}
        create or replace table {{ target_relation }} as {{ sql }};
        {% if config.persist_relation_docs() %}
            comment on table {{ target_relation }} is {{ duckdb_escape_comment(model.description | trim) }};
            {% for name, column in model.columns.items() %}
                comment on column {{ target_relation }}.{{ adapter.quote(name) }}
                is {{ duckdb_escape_comment(column.description | trim) }};
            {% endfor %}
        {% endif %}
    {% endcall %}

    {{ run_hooks(post_hooks, inside_transaction=False) }}
    {{ return({'relations': [target_relation]}) }}
{% endmaterialization %}
