{# The result tables of lowest-level areas, of parents and of parents' own runs have the same columns. #}
{% macro population_columns() -%}
    scenario, area, year, subgroup, sex, age_from, {{ age_to('age_until') }} as age_to, population, population_rounded
{%- endmacro %}

{% macro component_columns() -%}
    scenario, area, year, year_to, subgroup, sex, age_from, {{ age_to('age_until') }} as age_to,
    start_population, births, deaths, net_migrants, in_migrants, out_migrants, transfers, adjustment, end_population
{%- endmacro %}
