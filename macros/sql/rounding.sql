{#
    Whole persons, by rounding the running total along `order_by`. Every run of neighbouring rows then adds up to within
    one person of its unrounded sum, so an order that follows a hierarchy rounds all its levels at once.
    Whole numbers keep the running total the same on every run, and the odd half keeps exact halves off the edge.
    Only the fractions are added up, so that no population is too large for them. They start from what is `carried`.
#}
{% macro round_along(value, by, order_by, carried=0) -%}
    {%- set exact = fraction_of(value) -%}
    {%- set running -%}
        {{ carried }} +
        cast(sum(cast({{ exact }} as double)) over (partition by {{ by }} order by {{ order_by }} rows unbounded preceding) as bigint)
    {%- endset -%}
    (
        cast(floor({{ value }}) as bigint)
        + ({{ running }} + 49999170) // 100000000 - ({{ running }} - {{ exact }} + 49999170) // 100000000
    )
{%- endmacro %}

{% macro fraction_of(value) -%}
    cast(({{ value }} - floor({{ value }})) * 1e8 as bigint)
{%- endmacro %}

{# Whole persons that add up to a whole `total`, by largest remainder. Ties fall on `order_by`, the same on every run. #}
{% macro round_to_total(value, total, by, order_by) -%}
    {%- set exact = 'round(' ~ value ~ ', 7)' -%}
    cast(floor({{ exact }}) + cast(
        row_number() over (partition by {{ by }} order by round({{ exact }} - floor({{ exact }}), 7) desc, {{ order_by }})
        <= {{ total }} - sum(floor({{ exact }})) over (partition by {{ by }}) as integer
    ) as bigint)
{%- endmacro %}

{# Rounds along the tree of areas, then subgroups, sexes and ages. Reads the tables of rounding_joins(). #}
{% macro round_from_the_top(value, age) -%}
    {{ round_along(
        value,
        by='scenario, year, areas.top_area, case when not areas.is_lowest then area end,
            case when not subgroups.is_additive then subgroup end',
        order_by='areas.tree_order, coalesce(subgroups.part_of, subgroup), subgroup, sex, ' ~ age,
        carried='coalesce(case when areas.is_lowest then carried.fraction end, 0)'
    ) }}
{%- endmacro %}

{# In a build in parts, the model named `carried` holds the fractions() of the earlier parts. #}
{% macro rounding_joins(carried=none) -%}
    inner join {{ ref('stg_areas') }} as areas using (area)
    inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)
    {%- if carried %}
    left join (
        select
            {{ as_key('scenario', 'scenario') }} as carried_scenario, year as carried_year,
            {{ as_key('area', 'top_area') }} as top_area,
            {{ as_key('subgroup', 'overlapping_group') }} as overlapping_group,
            cast(sum(fraction) % 100000000 as bigint) as fraction
        from {{ ref(carried) }}
        where top_area in (select cast(own.area as varchar) from {{ ref('stg_areas') }} as own)
        group by all
    ) as carried
        on
            (cells.scenario, cells.year, areas.top_area) = (carried_scenario, carried_year, carried.top_area)
            and carried.overlapping_group is not distinct from case when not subgroups.is_additive then subgroup end
    {%- endif %}
{%- endmacro %}

{# Where each running total of round_from_the_top() ends, for the `rest` of the `cells`. #}
{% macro fractions(cells) -%}
    select
        scenario,
        year,
        areas.top_area,
        case when not subgroups.is_additive then subgroup end as overlapping_group,
        cast(sum({{ fraction_of('cells.rest') }}) % 100000000 as bigint) as fraction
    from {{ cells }} as cells
    {{ rounding_joins() }}
    where areas.is_lowest
    group by all
{%- endmacro %}
