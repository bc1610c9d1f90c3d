-- The settings that depend on an area's place in the tree.
select
    scenarios.scenario,
    areas.area,
    areas.parent,
    areas.projected_depth,
    areas.is_reference,
    areas.is_lowest,
    areas.is_local,
    scenarios.launch_year,
    scenarios.step_years,
    case when areas.is_lowest then scenarios.open_age else scenarios.parent_open_age end as open_age,
    case when areas.is_local then scenarios.local_fertility_months else scenarios.fertility_months end as fertility_months,
    case when areas.is_local then scenarios.local_ratio_censuses when areas.is_reference then 1 else scenarios.ratio_censuses end
        as ratio_censuses,
    case when areas.is_local then scenarios.local_migration_fit else scenarios.migration_fit end as migration_fit
from {{ ref('stg_scenarios') }} as scenarios
cross join {{ ref('stg_cohort_areas') }} as areas
