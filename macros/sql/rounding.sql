{#
    Whole persons, by rounding the running total along `order_by`. Every run of neighbouring rows then adds up to within
    one person of its unrounded sum, so an order that follows a hierarchy rounds all its levels at once.
    Whole numbers keep the running total the same on every run, and the odd half keeps exact halves off the edge.
    Only the fractions are added up, so that no population is too large for them.
#}
{% macro round_along(value, by, order_by) -%}
    {%- set exact = 'cast((' ~ value ~ ' - floor(' ~ value ~ ')) * 1e8 as bigint)' -%}
    {%- set running -%}
        cast(sum(cast({{ exact }} as double)) over (partition by {{ by }} order by {{ order_by }} rows unbounded preceding) as bigint)
    {%- endset -%}
    (
        cast(floor({{ value }}) as bigint)
        + ({{ running }} + 49999170) // 100000000 - ({{ running }} - {{ exact }} + 49999170) // 100000000
    )
{%- endmacro %}

{# Whole persons that add up to a whole `total`, by largest remainder. Ties fall on `order_by`, the same on every run. #}
{% macro round_to_total(value, total, by, order_by) -%}
    {%- set exact = 'round(' ~ value ~ ', 7)' -%}
    cast(floor({{ exact }}) + cast(
        row_number() over (partition by {{ by }} order by round({{ exact }} - floor({{ exact }}), 7) desc, {{ order_by }})
        <= {{ total }} - sum(floor({{ exact }})) over (partition by {{ by }}) as integer
    ) as bigint)
{%- endmacro %}

{# Rounds along the tree of areas, then subgroups, sexes and ages. Reads `areas` (stg_areas) and `subgroups` (stg_subgroups). #}
{% macro round_from_the_top(value, age) -%}
    {{ round_along(
        value,
        by='scenario, year, areas.top_area, case when not areas.is_lowest then area end,
            case when not subgroups.is_additive then subgroup end',
        order_by='areas.tree_order, coalesce(subgroups.part_of, subgroup), subgroup, sex, ' ~ age
    ) }}
{%- endmacro %}
