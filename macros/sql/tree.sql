{#
    For each area, the nearest of itself and its ancestors that is in `lenders`, for each value of the columns in `by`.
    Gives those columns, area, lender and distance.
#}
{% macro nearest_lender(lenders, by, tree='stg_area_ancestors') -%}
    select
        {{ by }},
        tree.area,
        min_by(tree.ancestor, tree.distance) as lender,
        min(tree.distance) as distance
    from (select distinct {{ by }}, area as ancestor from {{ lenders }}) as lenders
    inner join {{ ref(tree) }} as tree using (ancestor)
    group by {{ by }}, tree.area
{%- endmacro %}

{#
    Which areas add up to a projected parent that is itself missing from `present`, for each value of the columns in
    `by`: the highest areas under it that are present. Gives those columns, area, ancestor and `coverage`, the share of
    the ancestor's launch population that lives in all the areas found.
#}
{% macro areas_to_sum(present, by) -%}
    with present_areas as (select distinct {{ by }}, area from {{ present }}),

    above as (
        select
            {{ by }},
            present_areas.area,
            tree.ancestor,
            max(ancestors.is_present) over (partition by {{ by }}, present_areas.area order by tree.distance)
                as is_covered
        from present_areas
        inner join {{ ref('stg_cohort_tree') }} as tree using (area)
        left join (select {{ by }}, area as ancestor, true as is_present from present_areas) as ancestors
            using ({{ by }}, ancestor)
        where tree.distance > 0 and not tree.ancestor_is_reference
    )

    select
        {{ by }},
        above.area,
        above.ancestor,
        sum(sizes.size) over (partition by {{ by }}, above.ancestor) / wholes.size as coverage
    from above
    inner join {{ base_ref('area_sizes') }} as sizes using (scenario, area)
    inner join (select scenario, area as ancestor, size from {{ base_ref('area_sizes') }}) as wholes
        using (scenario, ancestor)
    where above.is_covered is null
{%- endmacro %}

{# The cells of `cells` that have the `values`, and their sums for each parent that has none of its own in that year. #}
{% macro with_parents(cells, values) -%}
    with own as (
        select scenario, area, year, subgroup, sex, age_from, {{ values | join(', ') }} from {{ cells }}
        where {{ values[0] }} is not null
    )

    select * from own
    union all
    select scenario, sources.ancestor, year, own.subgroup, own.sex, own.age_from
        {%- for value in values %}, sum(own.{{ value }}){% endfor %}
    from own
    inner join ({{ areas_to_sum('own', 'scenario, year') }}) as sources using (scenario, area, year)
    group by all
{%- endmacro %}
