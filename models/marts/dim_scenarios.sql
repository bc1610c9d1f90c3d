{{ config(alias='scenarios') }}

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
        order by is_backtest, scenario not in ('base', 'baseline'), migration = 'none', scenario
    )) as compare_with
from {{ ref('stg_scenarios') }}
order by scenario
