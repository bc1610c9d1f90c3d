-- Net migration rates over one step, on the expected population: the area's own, or else its nearest ancestor's.
with

measured as (

    select
        ratios.*,
        converted.step_ratio,
        ratios.age_from = max(ratios.age_from) over (partition by series) as is_open,
        -- A period counts by its people, and by its years within the base.
        (ratios.expected_population + 1)
        * least(periods.year_to - periods.year, periods.year_to - scenarios.launch_year + scenarios.migration_pattern_years)
        * case
            -- Periods within the recent years get the weight that those years have in a target.
            when periods.year >= scenarios.launch_year - scenarios.recent_years
                then 1 - scenarios.recent_weight + scenarios.recent_weight * scenarios.migration_years / scenarios.recent_years
            else 1 - scenarios.recent_weight + 1e-9 * ceil(scenarios.recent_weight)
        end as weight
    from {{ ref('period_migration') }} as ratios
    inner join {{ ref('adjacent_cohorts') }} as converted using (series, age_group)
    inner join {{ base_ref('history_periods') }} as periods using (scenario, area, period)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)

),

on_all_ages as (

    select * from measured
    union all
    select measured.* replace (ages.age_from as age_from)
    from measured
    inner join {{ ref('scenario_ages') }} as ages using (scenario)
    where measured.is_open and ages.age_from > measured.age_from

),

own as (

    select
        scenario,
        area as lender,
        subgroup,
        sex,
        age_from,
        sum(weight * step_ratio) / sum(weight) - 1 as net_migration_rate
    from on_all_ages
    group by all

),

lenders as ({{ nearest_lender('measured', 'scenario') }}),

rates as (

    select
        scenario,
        lenders.area,
        own.subgroup,
        own.sex,
        own.age_from,
        lender,
        own.net_migration_rate
    from lenders
    inner join own using (scenario, lender)

)

select * from rates
