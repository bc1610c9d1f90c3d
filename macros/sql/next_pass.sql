{# The pass that a stepwise model is about to append to `relation`. #}
{% macro next_pass(relation) -%}
    (select coalesce(max(done.pass), 0) + 1 from {{ relation }} as done)
{%- endmacro %}

{# An area takes each step one pass after its parent, so both of the rows that it reads are in the pass before. #}
{% macro pass_of(cells, year) -%}
    cast(({{ year }} - {{ cells }}.launch_year) // {{ cells }}.step_years + 1 + {{ cells }}.projected_depth as integer)
{%- endmacro %}
