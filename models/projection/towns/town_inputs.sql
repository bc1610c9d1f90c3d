-- What town_step reads for each town at the launch and at the end of each step.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

dates as (

    select scenario, 0 as step, launch_year as year_to from scenarios
    union all
    select scenario, step, year_to from {{ ref('scenario_steps') }}

),

-- Without ages there are no cohorts for what_if_step to follow, so an event is a count that stays.
events as (

    select
        scenario,
        tree.ancestor as area,
        steps.year_to,
        sum(yearly * {{ overlap('starts_at', 'ends_at', 'launch_year', 'steps.year_to') }}) as by_end,
        sum(yearly * greatest({{ overlap('starts_at', 'ends_at', 'launch_year', 'steps.year') }}, 0)) as by_start
    from (
        select scenario, area, starts_at, ends_at, launch_year, value * {{ persons_per_unit() }} / (ends_at - starts_at) as yearly
        from {{ ref('stg_what_ifs') }}
        inner join scenarios using (scenario)
        semi join (select * from {{ ref('stg_towns') }} where host is null) as ageless using (area)
        where is_event
    ) as given
    inner join {{ ref('scenario_steps') }} as steps using (scenario)
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    where starts_at < steps.year_to and ends_at > launch_year
    group by all

)

select
    dates.step + towns.town_depth + 1 as pass,
    towns.*,
    dates.step,
    year_to,
    hosts.total as host_total,
    targets.level as assumed,
    ceilings.ceiling,
    coalesce(events.by_start, 0) as extra_before,
    coalesce(events.by_end, 0) as extra,
    case when towns.is_top then scenarios.migration_change * scenarios.step_years else 0 end as extra_share
from {{ ref('town_trends') }} as towns
inner join scenarios using (scenario)
inner join dates using (scenario)
left join (select distinct scenario, host as family, year as year_to, total from {{ ref('host_cells') }}) as hosts
    using (scenario, family, year_to)
left join {{ ref('town_targets') }} as targets using (scenario, area, year_to)
left join {{ ref('ceilings') }} as ceilings using (scenario, area, year_to)
left join events using (scenario, area, year_to)
order by pass
