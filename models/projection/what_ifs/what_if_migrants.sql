-- The migrants that each kind of what-if brought. Those whom a closure could not take are counted off its own.
{{ config(tags=['adds_up']) }}

with

additive as (select * from {{ ref('stg_subgroups') }} where is_additive),

stepped as (

    select
        scenario,
        area,
        year,
        sum(event_migrants - asked_migrants) as untaken,
        sum(led_migrants) as led,
        sum(room_migrants) as room,
        sum(capped_migrants) as capped
    from {{ ref('what_if_step') }}
    semi join additive using (subgroup)
    group by all

),

asked as (

    select scenario, area, year, measure, sum(migrants) as asked from {{ ref('event_migrants') }}
    semi join additive using (subgroup)
    group by all

),

lowest as (

    select
        asked.*,
        asked + coalesce(stepped.untaken * {{ divide(
            'least(asked, 0)', 'sum(least(asked, 0)) over (partition by scenario, area, year)'
        ) }}, 0) as migrants
    from asked
    inner join stepped using (scenario, area, year)
    union all
    select
        scenario, area, year, case kinds.kind when 'homes' then 'housing_units' else 'jobs' end as measure,
        led as asked, led as migrants
    from stepped
    inner join (select distinct scenario, area, year, kind from {{ ref('what_if_leads') }}) as kinds using (scenario, area, year)
    union all
    select scenario, area, year, 'room' as measure, room as asked, room as migrants from stepped
    where room != 0
    union all
    select scenario, area, year, 'population_ceiling' as measure, capped as asked, capped as migrants from stepped
    where capped < -1e-6

)

select scenario, tree.ancestor as area, year, steps.year_to, measure, sum(asked) as asked, sum(migrants) as migrants
from lowest
inner join {{ ref('stg_area_ancestors') }} as tree using (area)
inner join {{ ref('scenario_steps') }} as steps using (scenario, year)
where not tree.ancestor_is_reference
group by all
