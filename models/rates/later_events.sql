-- What has happened since the launch binds a lowest-level area as an assumption would, unless there is one at or above it.
with

steps as (select * from {{ ref('scenario_steps') }}),

happened as (

    select
        scenario,
        area,
        steps.year,
        steps.year_to,
        totals.event as measure,
        totals.subgroup,
        totals.sex,
        totals.age_from,
        totals.age_until,
        false as has_age,
        coalesce(households.yearly, totals.yearly) * totals.coverage * areas.step_years as total,
        totals.coverage
    from {{ base_ref('event_totals') }} as totals
    inner join (select *, year || '-' || year_to as period from steps) as steps using (scenario, period)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
    left join (select *, 'net_migrants' as event from {{ base_ref('migrant_totals') }}) as households
        using (scenario, area, period, event)
    anti join (
        select distinct
            assumed.scenario,
            tree.area,
            assumed.starts_at as assumed_from,
            case when assumed.is_count then assumed.ends_at else 9999 end as assumed_until,
            case
                when assumed.measure like '%migra%' then 'net_migrants'
                when assumed.measure like '%fertility%' then 'births'
                when assumed.measure in ('survival_ratio', 'life_expectancy') then 'deaths'
                else assumed.measure
            end as event
        from {{ ref('stg_assumptions') }} as assumed
        inner join {{ ref('stg_cohort_tree') }} as tree on assumed.area = tree.ancestor
        where not tree.ancestor_is_reference
    ) as assumed
        on
            (totals.scenario, totals.area, totals.event) = (assumed.scenario, assumed.area, assumed.event)
            and assumed.assumed_from < steps.year_to and assumed.assumed_until > steps.year
    where
        scenarios.use_later_events and areas.is_lowest
        and (totals.event in ('births', 'deaths') or (totals.event = 'net_migrants' and scenarios.migration != 'none'))

)

select * from happened
