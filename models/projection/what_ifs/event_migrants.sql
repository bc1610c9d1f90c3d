-- The persons of events and of migration_change, shared among lowest-level areas, subgroups, sexes and cohorts.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

tree as (select * from {{ ref('stg_area_ancestors') }} where not ancestor_is_reference),

places as (select * from {{ ref('what_if_places') }}),

events as (

    select * exclude (arrives_in, amount), arrives_in as starts_at, arrives_in + 1 as ends_at from {{ ref('event_persons') }}

),

assumed as (select * from {{ ref('stg_assumptions') }} where measure = 'net_migrants'),

-- Under a parent whose migrants are assumed, the other areas make room.
rooms as (

    select events.* replace (tree.ancestor as area, 'room' as measure, -events.persons as persons), events.area as spared
    from events
    inner join tree using (area)
    semi join assumed
        on
            events.scenario = assumed.scenario and tree.ancestor = assumed.area
            and events.starts_at >= assumed.starts_at and events.starts_at < assumed.ends_at
    where tree.distance > 0
    qualify tree.distance = min(tree.distance) over (partition by events.scenario, events.area, events.starts_at)

),

-- What was recorded since the launch stays as it was.
changes as (

    select
        scenario,
        area,
        year,
        sizes.year_to,
        'migration_change' as measure,
        {{ as_key('subgroup', "'all'") }} as subgroup,
        {{ as_key('sex', "'all'") }} as sex,
        0 as age_from,
        {{ end_of_life() }} as age_until,
        year + scenarios.step_years * coalesce(recorded.coverage, 0) as starts_at,
        sizes.year_to as ends_at,
        scenarios.migration_change * (ends_at - starts_at) * sizes.area_population as persons
    from (select distinct scenario, area, year, year_to, area_population from places) as sizes
    inner join scenarios using (scenario)
    left join (
        select scenario, tree.area, year, max(coverage) as coverage from {{ ref('later_events') }} as later
        inner join tree on later.area = tree.ancestor
        where measure = 'net_migrants'
        group by all
    ) as recorded using (scenario, area, year)
    where scenarios.migration_change != 0

),

pieces as (

    select
        *,
        row_number() over () as piece,
        -- Ages are those reached in the year of the move.
        cast(floor(year_to - (starts_at + ends_at) / 2) as integer) as years_older
    from (select * from events union all by name select * from rooms union all by name select * from changes) as asked
    where persons != 0

),

patterns as (

    select
        kinds.*,
        least((model.age + kinds.years_older) // scenarios.step_years * scenarios.step_years, scenarios.open_age) as age_reached,
        sum({{ movers() }}) as movers
    from (select distinct scenario, age_from, age_until, years_older from pieces) as kinds
    inner join scenarios using (scenario)
    inner join {{ ref('model_schedules') }} as model on kinds.age_from <= model.age and kinds.age_until > model.age
    group by all

),

takers as (

    select pieces.piece, tree.area
    from pieces
    inner join tree on pieces.area = tree.ancestor
    anti join tree as spared on pieces.spared = spared.ancestor and tree.area = spared.area
    anti join assumed
        on
            pieces.measure = 'room' and pieces.scenario = assumed.scenario and tree.area = assumed.area
            and pieces.starts_at >= assumed.starts_at and pieces.starts_at < assumed.ends_at

),

-- Arrivals have the ages of movers. Departures come from those who are there, each as likely to move as is usual.
weighed as (

    select
        pieces.piece,
        pieces.measure,
        pieces.starts_at,
        pieces.ends_at,
        pieces.persons,
        places.scenario,
        places.area,
        places.year,
        places.subgroup,
        places.sex,
        places.age_from,
        members.is_counted,
        pieces.subgroup != 'all' as is_named,
        patterns.movers * case
            when pieces.persons > 0 then places.subgroup_share * (places.area_population + 1)
            else (places.own_population + 1e-6) / ages.model_years
        end as weight
    from pieces
    inner join patterns using (scenario, age_from, age_until, years_older)
    inner join takers using (piece)
    inner join {{ ref('stg_groups') }} as members on pieces.subgroup = members.given_subgroup and pieces.sex = members.given_sex
    inner join places
        on
            pieces.scenario = places.scenario and takers.area = places.area and pieces.year = places.year
            and members.subgroup = places.subgroup and members.sex = places.sex and patterns.age_reached = places.age_from
    inner join {{ ref('mover_ages') }} as ages on places.scenario = ages.scenario and places.age_from = ages.age_from

),

shared as (

    select weighed.*, persons * weight / sums.of_weights as migrants from weighed
    inner join (select piece, sum(weight) as of_weights from weighed where is_counted group by piece) as sums using (piece)

),

-- Those who are named as a part of an overlapping group join that too.
with_overlaps as (

    select * from shared
    union all
    select shared.* replace (members.overlapping_group as subgroup) from shared
    inner join {{ ref('overlap_members') }} as members using (scenario, area, subgroup)
    where shared.is_named and members.is_part

)

select scenario, area, year, subgroup, sex, age_from, measure, starts_at, ends_at, sum(migrants) as migrants from with_overlaps
group by all
