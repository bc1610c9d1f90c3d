{{ config(alias='scenarios', tags=['whole_study']) }}

select
    scenario,
    method,
    launch_year,
    horizon_year,
    step_years,
    reference_month,
    data_until,
    migration,
    is_backtest,
    coalesce(compare_with, first(scenario) over (
        order by
            is_backtest, variants.variant is not null, scenario not in ('base', 'baseline'), migration = 'none',
            scenario in (select asked.scenario from {{ ref('stg_what_ifs') }} as asked), scenario
    )) as compare_with
from {{ ref('stg_scenarios') }}
inner join {{ ref('stg_variants') }} as variants using (scenario)
order by scenario
