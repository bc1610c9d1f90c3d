-- Net migrants over one step where no flows are recorded. With counts one step apart they are each cohort's mean
-- residual. Otherwise they are the base rates on the base population, brought to the residual of all ages.
with

scenarios as (select * from {{ ref('stg_scenarios') }} where migration = 'counts'),

weighed as (

    select
        cohorts.*,
        periods.steps = 1 and periods.cohort_open_age = areas.open_age as is_direct,
        cohorts.net_migrants / periods.steps as migrants,
        least(periods.year_to - periods.year, periods.year_to - scenarios.launch_year + scenarios.migration_pattern_years)
            as years
    from {{ base_ref('cohort_residuals') }} as cohorts
    inner join {{ base_ref('history_periods') }} as periods using (scenario, area, period)
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
    inner join scenarios using (scenario)
    where periods.is_migration_base

),

residuals as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        sum(years * migrants) / max(sum(years)) over (partition by scenario, area) as migrants,
        bool_and(is_direct) as is_direct
    from weighed
    group by scenario, area, subgroup, sex, age_from

),

totals as (

    select
        scenario,
        area,
        subgroup,
        sex,
        sum(migrants) as total,
        bool_and(is_direct) as is_direct
    from residuals
    group by all

),

shaped as (

    select
        exposure.*,
        totals.total,
        case
            when totals.is_direct then coalesce(residuals.migrants, 0)
            when rates.migrants is not null then rates.migrants * 2 / (1 + survival.survival_ratio)
            -- The rates count the migrants who are alive at the step's end.
            else coalesce(rates.net_migration_rate, 0) * exposure.size
                * 2 * survival.survival_ratio / (1 + survival.survival_ratio)
        end as migrants
    from {{ ref('flow_exposure') }} as exposure
    inner join {{ ref('observed_survival') }} as survival using (scenario, area, subgroup, sex, age_from)
    semi join scenarios using (scenario)
    left join {{ ref('residual_rates') }} as rates using (scenario, area, subgroup, sex, age_from)
    left join residuals using (scenario, area, subgroup, sex, age_from)
    left join totals using (scenario, area, subgroup, sex)

),

flows as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        total is not null as is_own,
        {{ control('migrants', 'total', by='scenario, area, subgroup, sex', weight='abs(migrants)', fallback='model_migrants') }}
            as migrants
    from shaped

)

select * from flows
