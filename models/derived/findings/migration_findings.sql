with

projected as (

    select
        scenarios.scenario,
        areas.area
    from {{ ref('stg_scenarios') }} as scenarios
    cross join {{ ref('stg_cohort_areas') }} as areas
    where not areas.is_reference and scenarios.migration != 'none'

),

assumed as (

    select
        scenario,
        area,
        year,
        bool_and(is_assumed) as is_all_assumed,
        sum(in_migrants + in_migration_rate) > 0 and sum(out_migrants + out_migration_rate) = 0
        and bool_and(is_gross and is_assumed) as has_no_outflow
    from {{ ref('step_inputs') }}
    group by all

),

unassumed as (select * from projected semi join (select * from assumed where not is_all_assumed) as steps using (scenario, area)),

rates as (select distinct scenario, area, lender from {{ ref('base_migration') }} semi join unassumed using (scenario, area)),

used as (select * from {{ ref('migrant_targets') }} where repeated_step is null),

ratios as (select * from {{ ref('period_migration') }})

{{ finding('migration_borrowed', 'lender') }} from rates where lender != area
union all
{{ finding('no_migration_history', "'migration by age'") }} from unassumed anti join rates using (scenario, area)
union all
{{ finding('migrants_borrowed', listed('period')) }} from {{ ref('past_migrants') }}
semi join used using (scenario, area, period)
where source = 'borrowed'
group by all
union all
{{ finding('sharing_period_empty', listed('period')) }} from {{ ref('past_migrants') }}
semi join used using (scenario, area, period)
semi join (
    select scenarios.scenario, past_year || '-' || past_year_to as period from {{ with_variants('target_sharing') }} as given
    inner join {{ ref('stg_scenarios') }} as scenarios on coalesce(given.scenario = scenarios.scenario, true)
) as chosen using (scenario, period)
where source = 'none'
group by all
union all
{{ finding('thin_counts', "'The migration of ' || count(*) || ' cohorts'") }} from ratios where is_thin group by all
union all
{{ finding('migration_ratio_bounded', 'count(*)') }} from ratios where is_bounded group by all
union all
{{ finding('no_migration_streams', listed("'the ' || period")) }} from {{ ref('past_migrants') }}
semi join (select * from {{ ref('stg_cohort_areas') }} where projected_depth = 0) as areas using (area)
semi join (select * from {{ ref('stg_scenarios') }} where domestic_migration_factor != 1) as scenarios using (scenario)
semi join used using (scenario, area, period)
where not has_streams
group by all
union all
{{ finding('pooled', listed('subgroup')) }} from {{ ref('pools') }} group by all
union all
{{ finding('flow_ages_borrowed', listed('pattern_from')) }} from {{ ref('recorded_flows') }}
where pattern_from != area
group by all
union all
{{ finding('turnover_limited', listed('age_from')) }} from {{ ref('base_flows') }} where is_turnover_limited group by all
union all
{{ finding('no_reference_population', "'its arrivals are held as a count'") }} from {{ ref('base_migration') }}
semi join unassumed using (scenario, area)
semi join (select * from {{ ref('stg_scenarios') }} where in_migration = 'rate') as scenarios using (scenario)
where is_gross
group by all
having sum(in_migration_rate) = 0 and sum(in_migrants) > 0
union all
{{ finding('no_reference_population', "'the assumed rate brings nobody'") }} from {{ ref('step_inputs') }}
semi join (select * from {{ ref('stg_cohort_areas') }} where projected_depth = 0) as areas using (area)
anti join {{ ref('step_reference') }} as drawn using (scenario, area)
where in_migration_rate > 0
group by all
union all
{{ finding('outflow_missing', 'min(year)') }} from assumed where has_no_outflow group by all
