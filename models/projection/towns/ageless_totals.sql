-- What is published for trees of areas with no ages: the lowest level, rounded along the tree, and its sums.
with

lowest as (

    select
        scenario,
        area,
        year,
        population,
        {{ round_along('population', by='scenario, year, areas.top_area', order_by='areas.tree_order') }} as population_rounded
    from {{ ref('town_step') }}
    inner join {{ ref('stg_areas') }} as areas using (area)
    where areas.is_lowest and areas.host is null

)

select scenario, tree.ancestor as area, year, sum(population) as population, sum(population_rounded) as population_rounded
from lowest
inner join {{ ref('stg_area_ancestors') }} as tree using (area)
where not tree.ancestor_is_reference
group by all
