-- Homes for each household are 1 / (1 - vacancy), and jobs for each worker (1 - unemployment) / commuting ratio.
-- Each starts as the nearest area's homes or jobs imply, and moves on a straight line to what is assumed.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

users as (

    select
        {{ as_key('scenario', 'scenario') }} as scenario,
        kind,
        {{ as_key('area', 'area') }} as area,
        year,
        sum(users) as users
    from {{ ref('capacity_users') }}
    group by all

),

at_launch as (select users.* from users inner join scenarios using (scenario) where users.year = scenarios.launch_year),

implied as (

    select scenario, kind, given.area, given.capacity / sum(at_launch.users) as ratio
    from at_launch
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    inner join {{ ref('stg_capacities') }} as given using (scenario, kind)
    where given.area = tree.ancestor and not tree.ancestor_is_reference
    group by scenario, kind, given.area, given.capacity
    having sum(at_launch.users) > 0 and given.capacity > 0

),

launch as (

    select scenario, kind, area, at_launch.year, implied.ratio, scenarios.launch_unemployment
    from at_launch
    inner join ({{ nearest_lender('implied', 'scenario, kind') }}) as lenders using (scenario, kind, area)
    inner join (select * rename (area as lender) from implied) as implied using (scenario, kind, lender)
    inner join scenarios using (scenario)

),

starts as (

    select scenario, area, year, 'vacancy_rate' as measure, 1 - 1 / ratio as value from launch where kind = 'homes'
    union all
    select scenario, area, year, 'unemployment_rate' as measure, launch_unemployment as value from launch where kind = 'jobs'
    union all
    select scenario, area, year, 'commuting_ratio' as measure, (1 - launch_unemployment) / ratio as value from launch
    where kind = 'jobs'

),

given as (select * from {{ ref('stg_what_ifs') }}),

assumed as (

    select scenario, area, measure, given.starts_at, given.ends_at, given.value, given.starts_at <= starts.year as is_past
    from starts
    inner join ({{ nearest_lender('given', 'scenario, measure') }}) as lenders using (scenario, measure, area)
    inner join (select * rename (area as lender) from given) as given using (scenario, measure, lender)

),

knots as (

    select * exclude (is_past) from assumed
    union all
    select scenario, area, measure, year as starts_at, year as ends_at, value from starts
    anti join (select * from assumed where is_past) as started using (scenario, area, measure)

),

paths as (

    select
        scenario,
        area,
        at_year as year,
        1 / (1 - max(value) filter (where measure = 'vacancy_rate')) as homes,
        (1 - max(value) filter (where measure = 'unemployment_rate')) / max(value) filter (where measure = 'commuting_ratio')
            as jobs
    from ({{ interpolate('knots', 'scenario, area, measure', ['value']) }}) as rates
    group by all

)

select
    scenario,
    kind,
    area,
    users.year,
    case when users.year = launch.year then launch.ratio when kind = 'homes' then paths.homes else paths.jobs end as ratio
from users
inner join paths using (scenario, area, year)
inner join launch using (scenario, kind, area)
