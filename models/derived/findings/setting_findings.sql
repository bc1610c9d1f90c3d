-- Settings that the user changed and that cannot act. One that is set for the whole study must be idle in every scenario.
{{ config(tags=['whole_study']) }}

with

study as (

    select
        exists(select 1 from {{ ref('stg_cohort_areas') }} where is_local) as has_local_areas,
        exists(select 1 from {{ ref('stg_towns') }}) as has_towns,
        exists(select 1 from {{ ref('stg_cohort_areas') }} where is_lowest) as has_cohorts,
        exists(select 1 from {{ study_table('subgroups') }}) as has_subgroups,
        exists(select 1 from {{ study_table('migration') }}) as has_migration,
        exists(select 1 from {{ ref('stg_events') }} where event = 'in_migrants') as has_gross_flows,
        exists(select 1 from {{ study_table('group_quarters') }}) as has_group_quarters,
        exists(
            select 1 from {{ study_table('households') }}
            union all
            select 1 from {{ study_table('household_sizes') }}
            union all
            select 1 from {{ study_table('housing') }}
        ) as has_households,
        exists(select 1 from {{ study_table('traits') }}) as has_traits,
        (select coalesce(list(distinct measure), []) from {{ ref('stg_what_ifs') }}) as what_ifs,
        exists(select 1 from {{ study_table('education') }}) as has_education,
        exists(select 1 from {{ ref('stg_assumptions') }} where measure = 'population') as has_assumed_population

),

given as (

    select
        scenario,
        setting,
        given.source,
        given.value,
        coalesce(given.value, '') != coalesce(methods.value, definitions.default_value, '') as is_changed,
        case
            when simulations = 0 and topic = 'ranges' and setting != 'simulations' then 'simulations is 0'
            when not has_towns and topic = 'towns' then 'every area is projected by age'
            when totals_rule != 'damped' and setting = 'trend_weight' then 'totals_rule is not damped'
            when
                not has_cohorts and (
                    topic in ('survival', 'fertility', 'migration', 'single years', 'derived projections')
                    or setting in ('fertility_change', 'mortality_change')
                )
                then 'the study has no ages'
            when migration = 'none' and topic = 'migration' and setting != 'migration' then 'migration is none'
            when
                migration != 'targets' and setting in (
                    'migration_weighting', 'target_sharing', 'domestic_migration_factor', 'migration_losses'
                )
                then 'migration is not targets'
            when migration != 'targets' and step_years = 5 and setting in ('recent_years', 'recent_weight')
                then 'migration is not targets'
            when migration != 'counts' and setting in ('trim_peaks', 'in_migration', 'out_migration')
                then 'migration is not counts'
            when migration != 'rates' and setting = 'migration_gain_limit' then 'migration is not rates'
            when migration = 'counts' and setting in ('migration_gains', 'average_sexes_below') then 'migration is counts'
            when rate_conversion = 'plain' and setting = 'refit_weight' then 'rate_conversion is plain'
            when recent_weight = 0 and setting = 'recent_years' then 'recent_weight is 0'
            when local_survival != 'model_tables' and setting = 'model_life_tables' then 'local_survival is not model_tables'
            when survival_trend = 'constant' and setting = 'survival_trend_share' then 'survival_trend is constant'
            when
                local_fertility = 'age_specific' and setting in (
                    'convergence_years', 'outlier_convergence_years', 'outlier_deviations'
                )
                then 'local_fertility is age_specific'
            when runaway_ratio is null and setting like 'runaway%' and setting != 'runaway_ratio' then 'runaway_ratio is blank'
            when (single_years_until is null or step_years = 1) and topic = 'single years' and setting != 'single_years_until'
                then 'no single years are split from five-year steps'
            when single_year_method = 'karup_king' and (setting like 'college%' or setting = 'smooth_annual_change')
                then 'single_year_method is karup_king'
            when not college_adjustment and setting = 'college_pattern' then 'college_adjustment is off'
            when household_method = 'constant_size' and setting = 'headship_trend' then 'household_method is constant_size'
            when education_method = 'static' and setting in ('education_trend', 'education_first_age', 'education_last_age')
                then 'education_method is static'
            when
                not has_local_areas and setting in (
                    'local_survival', 'model_life_tables', 'local_fertility', 'local_fertility_months',
                    'local_ratio_censuses', 'local_migration_fit', 'convergence_years', 'outlier_convergence_years',
                    'outlier_deviations', 'control_births', 'control_survivors', 'control_migrants', 'target_sharing',
                    'pool_below'
                )
                then 'no projected area lies within another'
            when not has_subgroups and setting = 'pool_below' then 'the study has no subgroups'
            when not has_migration and setting = 'migration_source' then 'the study has no migration table'
            when not has_gross_flows and setting in ('in_migration', 'out_migration')
                then 'no arrivals and departures are recorded'
            when not has_group_quarters and setting in ('group_quarters_until_age', 'institutional_share_age')
                then 'the study has no group quarters'
            when not has_households and setting in ('household_method', 'institutional_share_age', 'headship_trend')
                then 'the study has no households'
            when not has_traits and setting = 'trait_trend' then 'the study has no traits'
            when
                not has_education and setting in (
                    'education_method', 'education_trend', 'education_first_age', 'education_last_age'
                )
                then 'the study has no education table'
            when setting in ('newcomer_job_share', 'dependants_per_worker') and not list_contains(what_ifs, 'new_jobs')
                then 'no new_jobs are assumed'
            when setting like 'new_home%' and not list_contains(what_ifs, 'new_homes') then 'no new_homes are assumed'
            when not has_assumed_population and setting = 'population_gap' then 'no population is assumed'
        end as cause
    from {{ ref('stg_settings') }} as given
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('setting_definitions') }} as definitions using (setting)
    left join {{ ref('method_settings') }} as methods using (method, setting)
    cross join study
    where given.source in ('scenario', 'study')

),

idle as (

    select
        *,
        cast(null as varchar) as area
    from given
    qualify
        is_changed and cause is not null
        and (source = 'scenario' or bool_and(cause is not null) over (partition by setting, source))

)

{{ finding('setting_idle', "setting || ' = ' || coalesce(value, 'blank') || ' has no effect, because ' || cause") }} from idle
