{# The pass that a stepwise model is about to append to `relation`. #}
{% macro next_pass(relation) -%}
    (select coalesce(max(done.pass), 0) + 1 from {{ relation }} as done)
{%- endmacro %}
