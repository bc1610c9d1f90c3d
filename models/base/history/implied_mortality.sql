-- How a top area's mortality departs from the built-in life table, where neither deaths nor a life table tell of it.
-- Its cohorts give one ratio for their seventies, which the younger take too, and one for the oldest.
with

known as (

    select distinct scenario, area
    from {{ ref('history_periods') }} as periods
    inner join {{ ref('stg_cohort_tree') }} as tree using (area)
    semi join (select * rename (area as ancestor) from {{ ref('event_totals') }} where event = 'deaths') as totals
        using (scenario, ancestor, period)
    where periods.is_mortality_base

),

bands as (

    select
        scenario,
        area,
        subgroup,
        sex,
        sum(case when age_from < 80 then deaths else 0 end) as younger_deaths,
        sum(case when age_from < 80 then standard else 0 end) as younger_standard,
        sum(deaths) - younger_deaths as older_deaths,
        sum(standard) - younger_standard as older_standard
    from {{ ref('implied_deaths') }}
    semi join (select * from {{ ref('standard_life_tables') }} where period = 'base' and lender is null) as built_in
        using (scenario, area, subgroup, sex)
    anti join known using (scenario, area)
    where is_mortality_base
    group by scenario, area, subgroup, sex

),

patterns as (

    select
        scenario,
        area,
        subgroup,
        sex,
        ages.age_from,
        {{ clamp(mortality_ratio('younger_deaths', 'younger_standard', 'scenarios.thin_count'), 0.5, 3) }} as younger,
        {{ clamp(mortality_ratio('older_deaths', 'older_standard', 'scenarios.thin_count'), 0.5, 3) }} as older,
        younger * power(older / younger, {{ clamp('(ages.age_from - 73) / 12', 0, 1) }}) as pattern
    from bands
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('scenario_ages') }} as ages using (scenario)

)

select * exclude (younger, older) from patterns
