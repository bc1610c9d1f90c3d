-- Net migrants a year in each span of past years. The residual serves where the span is made of whole periods between
-- counts, and recorded migration elsewhere, as far as it reaches.
-- An area with neither has the rate of its nearest ancestor.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

spans as (select distinct scenario, period, purpose, starts_at, ends_at from {{ base_ref('migration_spans') }}),

periods as (

    select
        scenario,
        area,
        cohorts.subgroup,
        cohorts.sex,
        periods.starts_at,
        periods.ends_at,
        sum(cohorts.net_migrants / (periods.ends_at - periods.starts_at)) as yearly,
        sum(abs(cohorts.net_migrants) / (periods.ends_at - periods.starts_at)) as turnover
    from {{ base_ref('cohort_residuals') }} as cohorts
    inner join {{ base_ref('history_periods') }} as periods using (scenario, area, period)
    group by all

),

weighed as (

    select
        periods.*,
        spans.period,
        periods.starts_at >= spans.starts_at and periods.ends_at <= spans.ends_at as is_within,
        {{ time_overlap('periods', 'spans') }} * case
            when spans.purpose = 'average' and scenarios.migration_weighting = 'recent'
                then ceil((periods.ends_at - spans.starts_at) / 10)
            else 1
        end as weight
    from periods
    inner join spans using (scenario)
    inner join scenarios using (scenario)
    where {{ time_overlap('periods', 'spans') }} > 0

),

residuals as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        bool_and(is_within) as fits_span,
        sum(weight * yearly) / sum(weight) as yearly,
        sum(weight * turnover) / sum(weight) as turnover
    from weighed
    group by all

),

launch as (

    select
        census.scenario,
        census.area,
        census.subgroup,
        census.sex,
        sum(census.household) as population
    from {{ base_ref('census') }} as census
    inner join scenarios on census.scenario = scenarios.scenario and census.year = scenarios.launch_year
    group by all

),

groups as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        members.is_additive,
        launch.population,
        residuals.yearly as residual,
        coalesce(residuals.turnover, 0) as turnover,
        case
            -- Whoever chose the residual over the records does not get them back as the latest years.
            when scenarios.migration_source = 'residual' and needed.purpose = 'recent' and residuals.yearly is not null then null
            when residuals.fits_span is not true or (scenarios.migration_source = 'recorded' and needed.purpose != 'sharing')
                then recorded.usual
        end as recorded_total,
        case when residuals.yearly is null then 1 else recorded.coverage end as recorded_coverage,
        international.yearly as international
    from launch
    inner join scenarios using (scenario)
    inner join spans as needed using (scenario)
    inner join (select * from {{ ref('stg_groups') }} where is_itself) as members using (subgroup, sex)
    left join residuals using (scenario, area, period, subgroup, sex)
    left join {{ base_ref('migrant_totals') }} as recorded using (scenario, area, period)
    left join (
        select scenario, area, period, yearly from {{ base_ref('event_totals') }}
        where event = 'international_migrants'
    ) as international using (scenario, area, period)

),

measured as (

    select
        *,
        {{ control(
            'coalesce(residual, 0)',
            'recorded_coverage * recorded_total + (1 - recorded_coverage) * sum(coalesce(residual, 0)) filter (
                where is_additive
            ) over (partition by scenario, area, period)',
            by='scenario, area, period',
            weight='turnover', fallback='population', counted='is_additive'
        ) }} as yearly
    from groups
    where coalesce(residual, recorded_total) is not null

),

lenders as ({{ nearest_lender('measured', 'scenario, period', 'stg_cohort_tree') }}),

past as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        groups.is_additive,
        groups.population,
        groups.turnover,
        case
            when lenders.lender is null then 'none'
            when lenders.distance > 0 then 'borrowed'
            when groups.recorded_total is not null then 'recorded'
            else 'residual'
        end as source,
        coalesce(
            lent.yearly * case when lenders.distance = 0 then 1 else {{ divide('groups.population', 'lent.population') }} end, 0
        ) as yearly,
        groups.international
    from groups
    left join lenders using (scenario, area, period)
    left join (select * rename (area as lender) from measured) as lent using (scenario, lender, period, subgroup, sex)

),

-- The area's domestic migrants are shared among its groups as its whole target is.
streams as (

    select
        * exclude (international),
        {{ control(
            '0', 'sum(yearly) filter (where is_additive) over (partition by scenario, area, period) - international',
            by='scenario, area, period', weight='turnover', fallback='population', counted='is_additive'
        ) }} as domestic,
        international is not null as has_streams
    from past

)

select * from streams
