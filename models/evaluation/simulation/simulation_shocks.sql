-- A lowest-level area has its own errors, and those of every area above it that has some.
select
    series.series,
    sizes.* exclude (scenario, area, areas_tried),
    sizes.source = 'own ' || series.area as is_lowest
from {{ ref('simulation_series') }} as series
inner join {{ ref('stg_area_ancestors') }} as tree using (area)
inner join {{ ref('error_sizes') }} as sizes on series.scenario = sizes.scenario and tree.ancestor = sizes.area
