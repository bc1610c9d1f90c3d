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
        sum(
            given.value * {{ persons_per_unit() }} * {{ overlap('starts_at', 'ends_at', 'steps.year', 'steps.year_to') }}
            / (ends_at - starts_at)
        ) as persons
    from {{ ref('stg_what_ifs') }} as given
    inner join scenarios using (scenario)
    inner join {{ ref('scenario_steps') }} as steps using (scenario)
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    where given.is_event and starts_at < steps.year_to and ends_at > steps.year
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
    case when towns.host is null then coalesce(events.persons, 0) else 0 end as extra,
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
