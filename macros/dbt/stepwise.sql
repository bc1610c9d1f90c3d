{#
    Runs one select again and again, appending to its own table, until it gives no rows.
    The select reads the passes before it from `this`, and picks its own with next_pass().
    The config `reads_back` declares the columns that it reads there, so that the first pass finds them.
#}
{% materialization stepwise, default %}
    {% set target_relation = this.incorporate(type='table') %}

    {{ run_hooks(pre_hooks, inside_transaction=False) }}
    {% call statement('declare', auto_begin=False) %}
        create or replace table {{ target_relation }} (pass integer, {{ config.require('reads_back') }})
    {% endcall %}
    {% call statement('main', auto_begin=False) %}
        create or replace table {{ target_relation }} as {{ sql }}
    {% endcall %}

    {% for _ in range(10000) %}
        {% call statement('append', fetch_result=True, auto_begin=False) %}
            insert into {{ target_relation }} {{ sql }}
        {% endcall %}
        {% if load_result('append').data[0][0] == 0 %}
            {% break %}
        {% endif %}
    {% endfor %}

    {{ run_hooks(post_hooks, inside_transaction=False) }}
    {{ return({'relations': [target_relation]}) }}
{% endmaterialization %}
