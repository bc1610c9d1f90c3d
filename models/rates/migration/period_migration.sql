-- Each cohort's population over that expected without migration, for the periods that give the base rates.
-- A thin cohort leans on its area's ratio for all ages.
with

pooled as (

    select
        cohorts.* replace (
            sum(cohorts.end_population) over pool as end_population,
            sum(cohorts.expected_population) over pool as expected_population
        )
    from {{ base_ref('history_cohorts') }} as cohorts
    inner join {{ ref('pools') }} as pools using (scenario, area, subgroup, sex)
    window pool as (partition by scenario, pools.pool, cohorts.period, subgroup, sex, cohorts.age_from)
    union all
    select cohorts.* from {{ base_ref('history_cohorts') }} as cohorts
    anti join {{ ref('pools') }} as pools using (scenario, area, subgroup, sex)

),

cohorts as (

    select
        cohorts.*,
        periods.steps,
        scenarios.step_years,
        scenarios.thin_count,
        case when scenarios.rate_conversion = 'refit' then scenarios.refit_weight end as refit_weight,
        sum(cohorts.end_population) over all_ages as all_counted,
        sum(cohorts.expected_population) over all_ages as all_expected
    from pooled as cohorts
    inner join {{ base_ref('history_periods') }} as periods using (scenario, area, period)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where periods.is_migration_base and scenarios.migration != 'none'
    window all_ages as (partition by scenario, area, period, cohorts.subgroup, cohorts.sex)

),

ratios as (

    select
        *,
        {{ credible_ratio('all_counted', 'all_expected', 'thin_count') }} as overall_ratio,
        overall_ratio * {{ credible_ratio('end_population', 'expected_population * overall_ratio', 'thin_count') }}
            as measured_ratio
    from cohorts

),

bounded as (

    select
        dense_rank() over (order by scenario, area, period, subgroup, sex) as series,
        scenario,
        area,
        period,
        subgroup,
        sex,
        age_from,
        age_from // step_years as age_group,
        steps,
        refit_weight,
        expected_population,
        -- Ratios are converted as logarithms, and a cohort that vanished or came from nothing has none.
        {{ clamp('measured_ratio', 0.02, 50) }} as period_ratio,
        greatest(end_population, expected_population * overall_ratio) < thin_count as is_thin,
        measured_ratio not between 0.02 and 50 as is_bounded
    from ratios

)

select * from bounded
