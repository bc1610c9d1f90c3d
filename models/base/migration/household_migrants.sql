-- Recorded net migrants a year, less the change of those held at their ages, whom the projection adds by itself. That
-- change is looked for in the years that stand out in its direction, and what they cannot hold is spread evenly.
with

held as (

    select scenario, area, year, subgroup, held from {{ ref('census') }}
    union all
    select scenario, area, quarters.year, quarters.subgroup, quarters.held
    from {{ ref('group_quarters_by_step') }} as quarters
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    where quarters.year > scenarios.launch_year
    union all
    select scenario, areas.area, steps.year_to, subgroups.subgroup, 0 as held
    from {{ ref('scenario_steps') }} as steps
    semi join {{ ref('base_scenarios') }} as scenarios using (scenario)
    cross join {{ ref('stg_cohort_areas') }} as areas
    cross join {{ ref('stg_subgroups') }} as subgroups

),

changes as (

    select
        scenario,
        area,
        year as starts_at,
        lead(year) over in_time as ends_at,
        lead(sum(held)) over in_time - sum(held) as change
    from held
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    group by scenario, area, year
    window in_time as (partition by scenario, area order by year)
    qualify abs(change) > 1e-6

),

slices as (

    select
        scenario,
        area,
        starts_at,
        ends_at,
        yearly,
        yearly - median(yearly) over (partition by scenario, area) as deviation
    from {{ ref('event_slices') }}
    where event = 'net_migrants'

),

parts as (

    select
        scenario,
        area,
        slices.starts_at,
        {{ time_overlap('slices', 'changes') }} as years,
        greatest(sign(changes.change) * slices.deviation, 0) * years as excess,
        sum(excess) over period as all_excess,
        least(abs(changes.change), all_excess) as found,
        sign(changes.change) * (
            coalesce(found * {{ divide('excess', 'all_excess') }}, 0)
            + (abs(changes.change) - found) * years / (changes.ends_at - changes.starts_at)
        ) as residents
    from slices
    inner join changes using (scenario, area)
    where years > 0
    window period as (partition by scenario, area, changes.starts_at)

),

households as (

    select
        scenario,
        area,
        starts_at,
        slices.ends_at,
        slices.yearly as recorded,
        slices.yearly - coalesce(moved.residents, 0) / (slices.ends_at - starts_at) as yearly
    from slices
    left join (select scenario, area, starts_at, sum(residents) as residents from parts group by all) as moved
        using (scenario, area, starts_at)

)

select * from households
