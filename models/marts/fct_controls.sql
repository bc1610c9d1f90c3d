{{ config(alias='controls') }}

select
    scenario,
    area,
    year,
    subgroup,
    sex,
    age_from,
    births_to_assumption,
    births_to_parent,
    deaths_to_assumption,
    deaths_to_parent,
    migrants_to_target,
    migrants_to_parent,
    migrants_to_pool,
    held_at_zero,
    population_to_assumption,
    population_to_parent
from {{ ref('cohort_step') }}
