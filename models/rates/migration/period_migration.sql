-- Each cohort's population over that expected without migration, for the periods that give the base rates.
-- A thin cohort leans on its area's ratio for all ages. Where gains are held as counts, the same `cushion` of people is
-- added to both sides at every age: the ratio of a small cohort then measures its migrants, even if it began empty.
with

pooled as (

    select
        cohorts.* replace (
            sum(cohorts.end_population) over pool as end_population,
            sum(cohorts.expected_population) over pool as expected_population
        )
    from {{ base_ref('cohort_residuals') }} as cohorts
    inner join {{ ref('pools') }} as pools using (scenario, area, subgroup, sex)
    window pool as (partition by scenario, pools.pool, cohorts.period, subgroup, sex, cohorts.age_from)
    union all
    select cohorts.* from {{ base_ref('cohort_residuals') }} as cohorts
    anti join {{ ref('pools') }} as pools using (scenario, area, subgroup, sex)

),

cohorts as (

    select
        cohorts.*,
        periods.steps,
        scenarios.step_years,
        scenarios.thin_count,
        scenarios.migration_gains,
        case when scenarios.rate_conversion = 'refit' then scenarios.refit_weight end as refit_weight,
        sum(cohorts.end_population) over all_ages as all_counted,
        sum(cohorts.expected_population) over all_ages as all_expected,
        avg(cohorts.end_population) over all_ages as mean_cohort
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
            as leaned_ratio,
        -- No rate can tell of a place that quadrupled, or of a cohort that came from almost nothing.
        migration_gains = 'count' or bool_or(
            all_counted > 4 * all_expected + 5 * thin_count
            or (end_population > 25 * expected_population + thin_count and end_population > mean_cohort / 2)
        ) over (partition by scenario, area, subgroup, sex) as counts_gains
    from cohorts

),

parents as (

    select
        scenario,
        area as parent,
        period,
        subgroup,
        sex,
        age_from,
        leaned_ratio / overall_ratio as shape
    from ratios
    semi join (select * from {{ ref('stg_cohort_areas') }} where not is_lowest) as areas using (area)
    where counts_gains and overall_ratio > 0

),

cushioned as (

    select
        ratios.*,
        case when counts_gains then 0.3 * mean_cohort + 1e-9 else 0 end as cushion,
        expected_population * overall_ratio * coalesce(parents.shape, 1) as typical,
        greatest(end_population, typical) as people,
        -- A difference far beyond chance is evidence too.
        people + 10 * power(end_population - typical, 2) / (people + 1) as evidence,
        coalesce(case
            when parents.shape is null then least({{ divide('people', 'thin_count') }}, 1)
            else {{ divide('evidence', 'evidence + step_years * thin_count') }}
        end, 1) as trust,
        case
            when counts_gains then (typical + trust * (end_population - typical) + cushion) / (expected_population + cushion)
            else leaned_ratio
        end as measured_ratio
    from ratios
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    left join parents using (scenario, parent, period, subgroup, sex, age_from)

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
        usual_share,
        counts_gains,
        cushion,
        -- Ratios are converted as logarithms, and a cohort that vanished or came from nothing has none.
        {{ clamp('measured_ratio', 0.02, 50) }} as period_ratio,
        greatest(end_population, expected_population * overall_ratio) < thin_count as is_thin,
        measured_ratio not between 0.02 and 50 as is_bounded
    from cushioned

)

select * from bounded
