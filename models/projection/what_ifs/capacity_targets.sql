-- The homes or jobs that lead an area at the end of each step: on straight lines from the launch through those assumed,
-- and for the rest of the last step as the method's own run goes. Its new homes and jobs come on top.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

tree as (select * from {{ ref('stg_area_ancestors') }} where not ancestor_is_reference),

assumed as (

    select scenario, {{ capacity_kind() }} as kind, given.area, given.starts_at as year, given.value
    from {{ ref('stg_what_ifs') }} as given
    inner join scenarios using (scenario)
    where measure in ('housing_units', 'jobs') and given.starts_at > scenarios.launch_year

),

own as (

    select scenario, kind, tree.ancestor as area, year, sum(users.users * ratios.ratio) as capacity
    from {{ keyed('capacity_users') }} as users
    left join {{ ref('capacity_ratios') }} as ratios using (scenario, kind, area, year)
    inner join tree using (area)
    where tree.ancestor in (select assumed.area from assumed)
    group by all
    having count(ratios.ratio) = count(*)

),

launch as (

    select scenario, kind, area, own.year, coalesce(given.capacity, own.capacity) as value
    from own
    inner join scenarios using (scenario)
    left join {{ ref('stg_capacities') }} as given using (scenario, kind, area)
    where own.year = scenarios.launch_year

),

knots as (select * from assumed semi join launch using (scenario, kind, area) union all select * from launch),

paths as (

    select
        scenario,
        kind,
        area,
        year,
        year_to,
        case when overrun > 0 then value + overrun * (ends.capacity - own.capacity) else level end as level
    from ({{ path_through('knots', 'scenario, kind, area') }}) as lines
    inner join own using (scenario, kind, area, year)
    inner join (select * rename (year as year_to) from own) as ends using (scenario, kind, area, year_to)

),

built as (

    select scenario, {{ capacity_kind() }} as kind, tree.ancestor as area, events.arrives_in, events.amount
    from {{ ref('event_persons') }} as events
    inner join tree using (area)

)

select
    paths.* exclude (level),
    greatest(paths.level + coalesce(sum(built.amount) filter (where built.arrives_in < paths.year_to), 0), 0) as target
from paths
left join built using (scenario, kind, area)
group by scenario, kind, area, paths.year, paths.year_to, paths.level
