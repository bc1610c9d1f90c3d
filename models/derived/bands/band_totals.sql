{{ config(tags=['adds_up']) }}

with

edges as (select band, unnest([age_from, age_until]) as edge, unnest([-1, 1]) as sign from {{ ref('stg_age_bands') }})

select
    scenario,
    tree.ancestor as area,
    year,
    band,
    greatest(sum(sign * population), 0) as population
from {{ ref('people_below') }}
inner join edges using (edge)
inner join {{ ref('stg_area_ancestors') }} as tree using (area)
where not tree.ancestor_is_reference
group by all
