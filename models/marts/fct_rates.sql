{{ config(alias='rates') }}

select
    scenario,
    area,
    year,
    steps.year_to,
    subgroup,
    sex,
    age_from,
    {{ age_to('inputs.age_until') }} as age_to,
    inputs.survival_ratio,
    inputs.migrant_exposure,
    inputs.births_per_start,
    inputs.births_per_end,
    inputs.births_per_death,
    inputs.net_migration_rate,
    inputs.net_migrants + coalesce(drawn.drawn_migrants, 0) as net_migrants,
    inputs.in_migrants,
    inputs.in_migration_rate,
    inputs.out_migrants,
    inputs.out_migration_rate,
    inputs.survival_source,
    inputs.migration_source
from {{ ref('step_inputs') }} as inputs
inner join {{ ref('scenario_steps') }} as steps using (scenario, year)
left join (select series, year, age_from, drawn_migrants from {{ ref('cohort_step') }} where drawn_migrants != 0) as drawn
    using (series, year, age_from)
