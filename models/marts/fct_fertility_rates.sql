{{ config(alias='fertility_rates') }}

select
    scenario,
    area,
    rates.year,
    rates.subgroup,
    rates.age_from,
    {{ age_to('rates.age_until') }} as age_to,
    rates.is_by_cohort,
    rates.rate as fertility_rate,
    rates.source
from {{ ref('step_fertility_rates') }} as rates
