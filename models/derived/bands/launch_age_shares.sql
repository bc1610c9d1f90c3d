-- The share of an age group that lies below a band's edge, where the area's launch count is finer than the group.
-- A town without one takes its host's, and in the open age any area takes its nearest ancestor's.
with

edges as (select * from {{ ref('band_edges') }}),

counted as (

    select area, year, age_from, age_until, sum(population) as population
    from (
        select * from {{ ref('stg_population') }}
        where
            layer >= 4 and year in (select edges.launch_year from edges)
            and subgroup in (select members.given_subgroup from {{ ref('stg_groups') }} as members where members.is_additive)
        qualify layer = max(layer) over (partition by area, year)
    ) as finest
    group by all

),

shares as (

    select
        edges.scenario,
        counted.area,
        edges.edge,
        edges.age_until = {{ end_of_life() }} as is_open,
        {{ divide(
            'sum(population * greatest(' ~ overlap('edges.age_from', 'edge', 'counted.age_from', 'counted.age_until') ~ ', 0)
            / (counted.age_until - counted.age_from))',
            'sum(population * ' ~ age_overlap('edges', 'counted') ~ ' / (counted.age_until - counted.age_from))'
        ) }} as share_below
    from edges
    inner join counted on edges.launch_year = counted.year and {{ age_overlap('edges', 'counted') }} > 0
    group by all
    having bool_or(counted.age_from = edges.edge)

)

select shares.scenario, tree.area, shares.edge, min_by(shares.share_below, tree.distance) as share_below
from shares
inner join {{ ref('stg_area_ancestors') }} as tree on shares.area = tree.ancestor
inner join {{ ref('stg_areas') }} as areas on tree.area = areas.area
where tree.distance = 0 or shares.is_open or shares.area = areas.host
group by all
