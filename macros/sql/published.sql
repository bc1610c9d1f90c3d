{# What is published for areas of every level: the lowest level's own run, and its sums. #}
{% macro published_population() -%}
    (
        select * exclude (is_lowest) from {{ ref('projected_population') }} where is_lowest
        union all by name select * from {{ ref('summed_population') }}
    )
{%- endmacro %}

{% macro published_ledger() -%}
    (
        select * from {{ ref('ledger') }} where area in (select area from {{ ref('stg_areas') }} where is_lowest)
        union all by name select * from {{ ref('summed_ledger') }}
    )
{%- endmacro %}

{# The subgroups that make up each subgroup, each combined group and all together. #}
{% macro group_members() -%}
    (select given_subgroup, subgroup from {{ ref('stg_groups') }} where is_counted and given_sex = 'female')
{%- endmacro %}
