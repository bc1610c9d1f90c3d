-- Net migration rates over one step, on the expected population: the area's own, or else its nearest ancestor's.
-- Beside them, the mean size of each cohort at a step's start, and where gains are held as counts its net migrants.
with

periods as (select * from {{ base_ref('history_periods') }} where is_migration_base),

measured as (

    select
        ratios.*,
        converted.step_ratio,
        ratios.age_from = max(ratios.age_from) over (partition by series) as is_open,
        -- A period counts by its years within the base.
        ratios.usual_share
        * least(periods.year_to - periods.year, periods.year_to - scenarios.launch_year + scenarios.migration_pattern_years)
        * case
            -- Periods within the recent years get the weight that those years have in a target.
            when periods.year >= scenarios.launch_year - scenarios.recent_years
                then 1 - scenarios.recent_weight + scenarios.recent_weight * scenarios.migration_years / scenarios.recent_years
            else 1 - scenarios.recent_weight + 1e-9 * ceil(scenarios.recent_weight)
        end as weight
    from {{ ref('period_migration') }} as ratios
    inner join {{ ref('adjacent_cohorts') }} as converted using (series, age_group)
    inner join periods using (scenario, area, period)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)

),

on_all_ages as (

    select * from measured
    union all
    select measured.* replace (ages.age_from as age_from, 0 as cushion)
    from measured
    inner join {{ ref('scenario_ages') }} as ages using (scenario)
    where measured.is_open and ages.age_from > measured.age_from

),

starts as (

    select
        scenario,
        area,
        periods.period,
        counts.subgroup,
        counts.sex,
        least(counts.age_from + scenarios.step_years, scenarios.parent_open_age) as age_from,
        sum(counts.household) filter (where counts.year = periods.year) as first_size,
        sum(counts.household) filter (where counts.year = periods.year_to) as last_size
    from periods
    inner join {{ base_ref('history_counts') }} as counts using (scenario, area)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    semi join (select * from measured where counts_gains) as counted using (scenario)
    where counts.year in (periods.year, periods.year_to)
    group by all

),

exposed as (

    select
        on_all_ages.*,
        survival.survival_ratio,
        -- The steps of a period start, on average, this far through it.
        (steps - 1) / (2 * steps) as progress,
        power(coalesce(starts.first_size * survival_ratio, expected_population) + cushion, 1 - progress)
        * power(coalesce(starts.last_size * survival_ratio, expected_population) + cushion, progress) as exposure
    from on_all_ages
    left join starts using (scenario, area, period, subgroup, sex, age_from)
    inner join {{ ref('observed_survival') }} as survival using (scenario, area, subgroup, sex, age_from)

),

own as (

    select
        scenario,
        area as lender,
        subgroup,
        sex,
        age_from,
        counts_gains,
        weighted_avg(exposure - cushion, weight) as survivors,
        survivors / max(survival_ratio) as size,
        case when counts_gains then weighted_avg((step_ratio - 1) * exposure, weight) end as migrants,
        case
            when counts_gains then {{ clamp('migrants / greatest(survivors, 1e-9)', -1, 5) }}
            else weighted_avg(step_ratio, weight * (expected_population + 1)) - 1
        end as net_migration_rate
    from exposed
    group by scenario, area, subgroup, sex, age_from, counts_gains

),

lenders as ({{ nearest_lender('measured', 'scenario', 'stg_cohort_tree') }}),

rates as (

    select
        scenario,
        lenders.area,
        own.subgroup,
        own.sex,
        own.age_from,
        lender,
        own.net_migration_rate,
        case when lenders.distance = 0 then own.size end as size,
        case when lenders.distance = 0 then own.migrants end as migrants
    from lenders
    inner join own using (scenario, lender)

)

select * from rates
