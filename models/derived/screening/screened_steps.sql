select ledger.scenario, ledger.area, ledger.year, ledger.year_to, {{ summed_components() }}
from {{ ref('ledger') }} as ledger
semi join (select * from {{ ref('stg_scenarios') }} where use_later_events) as scenarios using (scenario)
semi join (select * from {{ ref('stg_cohort_areas') }} where is_lowest) as areas using (area)
semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
group by all
