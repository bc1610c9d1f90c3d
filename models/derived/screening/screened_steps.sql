select
    scenario,
    area,
    ledger.year,
    ledger.year_to,
    sum(ledger.start_population) as start_population,
    sum(ledger.end_population) as end_population,
    sum(ledger.births) as births,
    sum(ledger.deaths) as deaths
from {{ ref('ledger') }} as ledger
semi join (select * from {{ ref('stg_scenarios') }} where use_later_events) as scenarios using (scenario)
semi join (select * from {{ ref('stg_cohort_areas') }} where is_lowest) as areas using (area)
semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
group by all
