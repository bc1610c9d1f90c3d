-- The settings as typed columns, with the automatic values worked out.
with

typed as (

    select
        scenario,
        {{ setting('method') }},
        {{ setting('launch_year', 'integer') }},
        {{ setting('horizon_year', 'integer') }},
        {{ setting('reference_month', 'integer') }},
        {{ setting('data_until', 'date') }},
        {{ setting('step_years') }},
        {{ setting('open_age', 'integer') }},
        {{ setting('parent_open_age', 'integer') }},
        {{ setting('base_period_years', 'integer') }},
        {{ setting('thin_count', 'double') }},
        {{ setting('standing_peaks') }},
        {{ setting('group_quarters_until_age', 'integer') }},
        {{ setting('mortality_window') }},
        {{ setting('mortality_years', 'integer') }},
        {{ setting('local_survival') }},
        {{ setting('model_life_tables', 'integer') }},
        {{ setting('smooth_survival', 'boolean') }},
        {{ setting('survival_trend') }},
        {{ setting('survival_after_path') }},
        {{ setting('pandemic_years') }},
        {{ setting('old_age_residual') }},
        {{ setting('survival_cap', 'double') }},
        {{ setting('control_survivors', 'boolean') }},
        {{ setting('sex_ratio_at_birth', 'double') }},
        {{ setting('fertility_window') }},
        {{ setting('fertility_months', 'integer') }},
        {{ setting('local_fertility_months', 'integer') }},
        {{ setting('fertility_trend') }},
        {{ setting('local_fertility') }},
        {{ setting('convergence_years', 'double') }},
        {{ setting('outlier_convergence_years', 'double') }},
        {{ setting('outlier_deviations', 'double') }},
        {{ setting('control_births', 'boolean') }},
        {{ setting('migration') }},
        {{ setting('migration_years', 'integer') }},
        {{ setting('migration_weighting') }},
        {{ setting('migration_pattern_years', 'integer') }},
        {{ setting('rate_conversion') }},
        {{ setting('refit_weight', 'double') }},
        {{ setting('target_sharing') }},
        {{ setting('migration_fit') }},
        {{ setting('local_migration_fit') }},
        {{ setting('migration_loss_limit', 'double') }},
        {{ setting('control_migrants', 'boolean') }},
        {{ setting('pool_below', 'double') }},
        {{ setting('ratio_censuses', 'integer') }},
        {{ setting('local_ratio_censuses', 'integer') }},
        {{ setting('runaway_ratio', 'double') }},
        {{ setting('runaway_ages') }},
        {{ setting('runaway_year', 'integer') }},
        {{ setting('runaway_year_to', 'integer') }},
        {{ setting('migration_gain_limit', 'double') }},
        {{ setting('migration_source') }},
        {{ setting('average_sexes_below', 'integer') }},
        {{ setting('domestic_migration_factor', 'double') }},
        {{ setting('single_year_method') }},
        {{ setting('college_adjustment', 'boolean') }},
        {{ setting('college_pattern') }},
        {{ setting('smooth_annual_change', 'boolean') }},
        {{ setting('karup_king_limit', 'double') }},
        {{ setting('karup_king_closing') }},
        {{ setting('births_from') }},
        {{ setting('migrant_mortality') }},
        {{ setting('trim_peaks', 'double') }},
        {{ setting('in_migration') }},
        {{ setting('out_migration') }},
        {{ setting('is_backtest', 'boolean') }},
        {{ setting('use_later_events', 'boolean') }},
        {{ setting('survival_trend_share', 'double') }},
        {{ setting('recent_years', 'integer') }},
        {{ setting('recent_weight', 'double') }},
        {{ setting('migration_damping', 'double') }},
        {{ setting('migration_losses') }},
        {{ setting('migration_gains') }},
        {{ setting('one_off_events') }},
        {{ setting('population_gap') }},
        {{ setting('compare_with') }},
        {{ setting('simulations', 'integer') }},
        {{ setting('simulation_seed', 'integer') }},
        {{ setting('simulation_scale', 'double') }},
        {{ setting('keep_draws', 'boolean') }},
        {{ setting('totals_rule') }},
        {{ setting('trend_weight', 'double') }},
        {{ setting('fertility_change', 'double') }},
        {{ setting('mortality_change', 'double') }},
        {{ setting('migration_change', 'double') }},
        {{ setting('newcomer_job_share', 'double') }},
        {{ setting('dependants_per_worker', 'double') }},
        {{ setting('new_home_size', 'double') }},
        {{ setting('new_home_occupancy', 'double') }},
        {{ setting('launch_unemployment', 'double') }},
        {{ setting('single_years_until', 'integer') }},
        {{ setting('household_method') }},
        {{ setting('household_ageing', 'double') }},
        {{ setting('household_size_response', 'double') }},
        {{ setting('institutional_share_age', 'integer') }},
        {{ setting('headship_trend') }},
        {{ setting('trait_trend') }},
        {{ setting('education_method') }},
        {{ setting('education_trend') }},
        {{ setting('education_first_age', 'integer') }},
        {{ setting('education_last_age', 'integer') }},
        {{ setting('share_trend_years', 'integer') }}
    from {{ ref('stg_settings') }}
    group by scenario

),

counts as (

    select
        population.area,
        population.year,
        max(population.age_from) as open_age,
        count(distinct population.age_from) = max(population.age_from) + 1 as has_single_ages
    from {{ ref('stg_population') }} as population
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    where areas.is_lowest
    group by population.area, population.year

),

years as (

    select
        year,
        min(nullif(open_age, 0)) as open_age,
        bool_and(has_single_ages and open_age > 0) as has_single_ages
    from counts
    group by year

),

launched as (

    select * replace (coalesce(launch_year, (select latest.year from {{ ref('stg_latest_count') }} as latest)) as launch_year)
    from typed

),

stepped as (

    select
        launched.* replace (
            coalesce(try_cast(launched.step_years as integer), case
                when years.has_single_ages is not true then 5
                -- Counts a decade apart cannot tell at which of ten single ages a cohort moved.
                when launched.step_years = 'history' and (
                    select not bool_or(earlier.has_single_ages and earlier.year >= launched.launch_year - 2)
                    from years as earlier
                    where earlier.year < launched.launch_year and earlier.open_age > 0
                ) then 5
                else 1
            end) as step_years,
            coalesce(launched.open_age, years.open_age, 85) as open_age,
            coalesce(launched.horizon_year, launched.launch_year + 30) as horizon_year
        ),
        -- A projection that later counts will score must not see what led up to them.
        launched.is_backtest
        or exists (select 1 from years as later where later.year > launched.launch_year and later.open_age > 0) as is_scored
    from launched
    left join years on launched.launch_year = years.year

),

latest as (

    select greatest(
        (select max(period_end) from {{ ref('stg_events') }}),
        (select make_date(max(year) + 1, 1, 1) from {{ ref('stg_life_tables') }} where not is_projected)
    ) as recorded_until

),

resolved as (

    select
        stepped.* replace (
            launch_year + step_years * cast(ceil((horizon_year - launch_year) / step_years) as integer) as horizon_year,
            greatest(open_age // step_years, 1) * step_years as open_age,
            greatest(greatest(parent_open_age, open_age) // step_years, 1) * step_years as parent_open_age,
            coalesce(data_until, greatest(
                cast(make_date(launch_year, reference_month, 1) + interval 18 month as date),
                case when use_later_events and not is_scored then latest.recorded_until end
            )) as data_until,
            case when migration = 'none' then 0 else migration_change end as migration_change,
            coalesce(local_fertility_months, fertility_months) as local_fertility_months,
            case when single_years_until >= launch_year then least(single_years_until, horizon_year) end
                as single_years_until,
            coalesce(migration_pattern_years, migration_years) as migration_pattern_years
        ),
        horizon_year as asked_horizon_year,
        -- Times in the models are counted so that a whole year is that year's reference date.
        (reference_month - 1) / 12 as time_shift
    from stepped
    cross join latest

)

select * from resolved
