-- The past is worked out once for the scenarios that agree on every setting that it depends on, under the name of the first.
-- That includes those it reads through scenario_ages, scenario_steps and scenario_areas. Later layers use base_ref().
with

-- A scenario with rows of its own in target_sharing shares only with its variants.
own_spans as (

    select scenario, origin as spans_of from {{ ref('stg_variants') }}
    where origin in (select given.scenario from {{ study_table('target_sharing') }} as given)

)

select
    min(scenario) as scenario,
    list(scenario order by scenario) as sharers,
    own_spans.spans_of,
    launch_year,
    horizon_year,
    step_years,
    time_shift,
    data_until,
    is_backtest,
    use_later_events,
    open_age,
    parent_open_age,
    single_years_until,
    base_period_years,
    thin_count,
    standing_peaks,
    group_quarters_until_age,
    pandemic_years,
    old_age_residual,
    one_off_events,
    mortality_window,
    mortality_years,
    sex_ratio_at_birth,
    fertility_window,
    fertility_months,
    local_fertility_months,
    fertility_trend,
    migration,
    migration_source,
    migration_years,
    migration_pattern_years,
    recent_years,
    recent_weight,
    trim_peaks,
    target_sharing
from {{ ref('stg_scenarios') }}
left join own_spans using (scenario)
group by all
