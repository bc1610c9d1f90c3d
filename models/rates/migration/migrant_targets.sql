-- What is assumed for an area beyond its share is added to the parents whose own targets were only worked out.
with

shared as (select * from {{ ref('shared_targets') }}),

targets as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        shared.period,
        shared.repeated_step,
        shared.past_migrants,
        shared.worked_target,
        shared.is_assumed,
        shared.target + case when shared.is_binding then 0 else coalesce(extras.extra, 0) end as target
    from shared
    left join {{ keyed('extra_targets') }} as extras using (scenario, area, year, subgroup, sex)

)

-- The areas of a pool share its target as they share its people.
select
    targets.* replace (
        coalesce(
            pools.share * sum(targets.target) over (partition by scenario, pools.pool, targets.year, subgroup, sex),
            targets.target
        ) as target
    )
from targets
left join {{ ref('pools') }} as pools using (scenario, area, subgroup, sex)
