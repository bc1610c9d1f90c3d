{#
    Runs one select again and again, appending to its own table, until it gives no rows.
    The select reads the passes before it from `this`, and picks its own with next_pass().
    The config `reads_back` declares the columns that it reads there, so that the first pass finds them.
#}
{% materialization stepwise, default %}
    {% set target_relation = this.incorporate(type='table') %}
    {% set first_pass = make_intermediate_relation(target_relation) %}

    {{ drop_relation_if_exists(load_cached_relation(this)) }}
    {{ drop_relation_if_exists(load_cached_relation(first_pass)) }}
    {{ run_hooks(pre_hooks) }}

    {% call statement('declare') %}
        create table {{ target_relation }} (pass integer, {{ config.require('reads_back') }})
    {% endcall %}
    {% call statement('main') %}
        create table {{ first_pass }} as {{ sql }}
    {% endcall %}
    {% call statement('undeclare') %}
        drop table {{ target_relation }}
    {% endcall %}
    {{ adapter.rename_relation(first_pass, target_relation) }}

    {% for pass in range(2, 10000) %}
        {% call statement('append') %}
            insert into {{ target_relation }} {{ sql }}
        {% endcall %}
        {% if run_query('select max(pass) from ' ~ target_relation).rows[0][0] != pass %}
            {% break %}
        {% endif %}
    {% endfor %}

    {{ run_hooks(post_hooks) }}
    {% do persist_docs(target_relation, model) %}
    {{ adapter.commit() }}
    {{ return({'relations': [target_relation]}) }}
{% endmaterialization %}
