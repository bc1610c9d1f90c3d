with

standards as (select * from {{ base_ref('standard_life_tables') }} where period = 'base'),

replaced as (

    select
        scenario,
        area,
        case scenarios.local_survival when 'parent' then areas.parent else 'model life table ' || assignments.model end
            as replacement
    from {{ ref('stg_scenarios') }} as scenarios
    cross join {{ ref('stg_cohort_areas') }} as areas
    left join {{ ref('model_table_assignments') }} as assignments using (scenario, area)
    where areas.is_local and scenarios.local_survival != 'own'

),

smoothed as (

    select base.*
    from {{ ref('base_survival') }} as base
    inner join {{ ref('observed_survival') }} as observed using (scenario, area, subgroup, sex, age_from)
    anti join replaced using (scenario, area)
    where base.survival_ratio != observed.survival_ratio

),

projected as (select * from {{ ref('projected_survival') }} where is_capped or is_floored or age_from = 0),

pandemic as (

    select scenario, area, 'deaths' as records, is_set_aside from {{ base_ref('pandemic_deaths') }}
    semi join (select * from {{ ref('stg_cohort_areas') }} where projected_depth = 0) as tops using (area)
    where is_mortality_base
    union all
    select scenarios.scenario, tables.area, 'life tables' as records, used.life_table is null as is_set_aside
    from (select distinct life_table, area, year, is_projected from {{ ref('stg_life_tables') }}) as tables
    inner join {{ ref('stg_scenarios') }} as scenarios on make_date(tables.year + 1, 1, 1) <= scenarios.data_until
    left join (select distinct scenario, life_table from {{ base_ref('usable_life_tables') }}) as used
        using (scenario, life_table)
    where
        scenarios.pandemic_years = 'set_aside' and not tables.is_projected and {{ is_pandemic('tables.year') }}
        -- Recorded deaths give the level, whatever the table's.
        and (is_set_aside or scenario in (select scenario from {{ base_ref('mortality_dates') }} where not has_deaths))

)

{{ finding('life_table_borrowed', listed('lender')) }} from standards where lender != area group by all
union all
{{ finding('life_table_extended', 'min(tables.last_age)') }} from standards
inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
inner join (
    select life_table, max(age_from) as last_age from {{ ref('life_table_intervals') }}
    group by life_table
) as tables using (life_table)
where standards.distance = 0 and tables.last_age < areas.open_age
group by all
union all
{{ finding('model_life_table', listed("sex || 's'")) }} from standards where lender is null group by all
union all
{{ finding('death_ages_borrowed', listed('lender')) }} from {{ base_ref('mortality_patterns') }}
where distance > 0 and age_from = 0 and not is_implied
group by all
union all
{{ finding('mortality_implied', "'it and the areas within it'") }} from {{ base_ref('implied_mortality') }} group by all
union all
{{ finding('survival_built_in', "'it and the areas within it'") }} from projected where source = 'built-in' group by all
union all
{{ finding('old_age_error', whole('sum(usual.net_migrants - kept.net_migrants)')) }}
from {{ base_ref('usual_residuals') }} as usual
inner join {{ base_ref('cohort_residuals') }} as kept using (scenario, area, period, subgroup, sex, age_from)
semi join (select * from {{ base_ref('history_periods') }} where is_migration_base) as periods using (scenario, area, period)
semi join (select * from {{ ref('stg_cohort_areas') }} where projected_depth = 0) as tops using (area)
semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
where usual.net_migrants != kept.net_migrants
group by all
union all
{{ finding('pandemic_set_aside', listed('records')) }} from pandemic where is_set_aside group by all
union all
{{ finding('pandemic_base', listed('records')) }} from pandemic where not is_set_aside group by all
union all
{{ finding('deaths_borrowed', listed('lender')) }} from {{ base_ref('mortality_levels') }}
where not is_own and lender is not null
group by all
union all
{{ finding('thin_deaths', listed('place')) }} from (
    select scenario, area, 'at some ages' as place from {{ base_ref('mortality_patterns') }} where is_thin and distance = 0
    union all
    select scenario, area, 'in all' as place from {{ base_ref('mortality_levels') }} where is_thin
) as thin
group by all
union all
{{ finding('mortality_bounded', listed("coalesce(lender, 'its life table')")) }} from {{ base_ref('mortality_levels') }}
where is_far
group by all
union all
{{ finding('survival_replaced', listed('replacement')) }} from replaced group by all
union all
{{ finding('survival_smoothed', 'count(distinct age_from)') }} from smoothed group by all
union all
{{ finding('survival_capped', age_range()) }} from projected where is_capped group by all
union all
{{ finding('mortality_floored', age_range()) }} from projected where is_floored group by all
union all
{{ finding('survival_constant', "'it and the areas within it'") }} from projected
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
inner join {{ ref('stg_cohort_areas') }} as areas using (area)
where scenarios.survival_trend = 'history' and areas.projected_depth = 0
group by all
having bool_and(projected.source = 'constant')
union all
{{ finding('survival_trend_bounded', 'count(distinct age_from)') }} from {{ ref('survival_history') }}
semi join (select * from projected where source in ('history', 'life expectancy')) as used using (scenario, area)
where is_bounded
group by all
