-- Each area whose range is wanted, with the lowest-level areas whose draws add up to it.
select
    series.series,
    series.scenario,
    tree.ancestor as area,
    dense_rank() over (order by series.scenario, tree.ancestor) as place,
    max(series.series) over (partition by series.scenario, tree.ancestor) as last_series,
    cast(tree.ancestor as varchar) in (select shared.area from {{ ref('shared_areas') }} as shared) as is_shared
from {{ ref('simulation_series') }} as series
inner join {{ ref('stg_area_ancestors') }} as tree using (area)
where not tree.ancestor_is_reference
