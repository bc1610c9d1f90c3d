-- The lowest-level areas, numbered in the order of the tree, so that a parent's sum is finished soon after it is begun.
select
    row_number() over (order by scenario, areas.tree_order) as series,
    scenario,
    area,
    scenarios.step_years,
    scenarios.simulations,
    scenarios.simulation_seed,
    scenarios.simulation_scale,
    scenarios.keep_draws,
    areas.cohort_area is not null as has_ages
from {{ ref('simulated_areas') }}
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
inner join {{ ref('stg_areas') }} as areas using (area)
where areas.is_lowest
