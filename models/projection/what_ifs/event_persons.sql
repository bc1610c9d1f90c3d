-- Each event as persons in each year. Homes are filled, and jobs bring workers with their dependants.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

tree as (select * from {{ ref('stg_area_ancestors') }} where not ancestor_is_reference),

events as (

    select *, row_number() over (order by given) as event from {{ ref('stg_what_ifs') }} as given
    where is_event

),

homes as (select * from events where measure = 'new_homes'),

at_launch as (

    select scenario, tree.ancestor as area, users.age_from, users.headship, users.rate, users.people
    from {{ keyed('capacity_users') }} as users
    inner join scenarios using (scenario)
    inner join tree using (area)
    where users.kind = 'homes' and users.year = scenarios.launch_year and tree.ancestor in (select homes.area from homes)

),

headship as (

    select
        scenario,
        area,
        age_from as age_group,
        weighted_avg(at_launch.headship, people + 1e-9) as by_age,
        weighted_avg(at_launch.rate, people + 1e-9) as rate
    from at_launch
    group by all

),

-- New homes hold households as large as their newcomers' ages make them, up to five.
sizes as (

    select
        homes.event,
        1 / greatest(weighted_avg(
            case when homes.has_age then coalesce(headship.by_age, built_in.share, 0) else coalesce(headship.rate, 1 / 2.6) end,
            {{ movers() }}
        ), 0.2) as size
    from homes
    inner join scenarios using (scenario)
    inner join {{ ref('model_schedules') }} as model on homes.age_from <= model.age and homes.age_until > model.age
    left join headship
        on
            homes.scenario = headship.scenario and homes.area = headship.area
            and least(model.age // scenarios.step_years * scenarios.step_years, scenarios.open_age) = headship.age_group
    left join (select * from {{ ref('model_shares') }} where kind = 'homes') as built_in
        on model.age >= {{ age_from('built_in.age') }} and model.age < {{ age_until('built_in.age') }}
    group by all

),

occupancy as (

    select scenario, tree.ancestor as area, year as year_to, least(sum(users.users) / sum(users.users * ratios.ratio), 1) as share
    from {{ keyed('capacity_users') }} as users
    inner join {{ ref('capacity_ratios') }} as ratios using (scenario, kind, area, year)
    inner join tree using (area)
    where kind = 'homes' and tree.ancestor in (select homes.area from homes)
    group by all
    having sum(users.users) > 0

),

years as (

    select *, cast(unnest(range(starts_at, ends_at)) as integer) as arrives_in, value / (ends_at - starts_at) as amount
    from events

)

select
    scenario,
    area,
    steps.year,
    year_to,
    years.measure,
    years.subgroup,
    years.sex,
    years.age_from,
    years.age_until,
    years.arrives_in,
    years.amount,
    years.amount * {{ persons_per_unit('occupancy.share', 'sizes.size') }} as persons
from years
inner join scenarios using (scenario)
inner join {{ ref('scenario_steps') }} as steps using (scenario)
left join sizes using (event)
left join occupancy using (scenario, area, year_to)
where years.arrives_in >= steps.year and years.arrives_in < year_to
