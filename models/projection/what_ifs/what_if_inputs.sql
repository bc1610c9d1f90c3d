-- What what_if_step reads for each cohort.
with

tree as (select * from {{ ref('stg_area_ancestors') }} where not ancestor_is_reference),

leads as (select * from {{ ref('what_if_leads') }}),

events as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from,
        sum(migrants) as asked_migrants,
        sum(migrants * (steps.year_to - (starts_at + ends_at) / 2) / (steps.year_to - year)) as asked_presence
    from {{ ref('event_migrants') }}
    inner join {{ ref('scenario_steps') }} as steps using (scenario, year)
    group by all

),

sources as (

    select distinct scenario, tree.area, true as is_source from {{ ref('stg_what_ifs') }} as asked
    inner join tree on asked.area = tree.ancestor
    where asked.is_event or asked.measure in ('housing_units', 'jobs')

),

-- The nearest assumed count of a whole step that governs each cell.
bounds as (

    select
        scenario,
        tree.area,
        year,
        subgroup,
        sex,
        age_from,
        min_by(assumption, tree.distance) filter (where measure = 'births') as births_bound,
        min_by(assumption, tree.distance) filter (where measure = 'deaths') as deaths_bound,
        min_by(assumption, tree.distance) filter (where measure = 'population') as population_bound
    from {{ ref('assumed_cells') }} as assumed
    inner join tree on assumed.area = tree.ancestor
    semi join {{ ref('what_if_places') }} as places using (scenario)
    where assumed.is_finest and assumed.coverage > 0.999999 and measure not like '%migrants'
    group by all

),

-- The nearest parent whose migrants are assumed. Its other areas make room for those that homes or jobs lead.
rooms as (

    select
        scenario,
        tree.area,
        year,
        min_by(assumed.area, tree.distance) filter (where tree.distance > 0) as room,
        min_by(assumed.coverage, tree.distance) filter (where tree.distance > 0) as room_coverage,
        min(tree.distance) = 0 as has_own_target
    from (
        select scenario, area, year, max(coverage) as coverage from {{ ref('assumed_counts') }}
        anti join (select * from {{ ref('later_events') }} where measure = 'net_migrants') as recorded
            using (scenario, area, year)
        where measure = 'net_migrants'
        group by all
    ) as assumed
    inner join tree on assumed.area = tree.ancestor
    semi join leads using (scenario)
    group by all

),

town_bounds as (

    select scenario, tree.area, targets.year, -min_by(targets.target, tree.distance) as population_bound
    from {{ ref('town_targets') }} as targets
    inner join tree on targets.area = tree.ancestor
    group by all

),

-- The room under the nearest ceiling, beyond the method's own run.
headrooms as (

    select scenario, ceilings.area as cap, ceilings.year, ceilings.ceiling - sum(own.population) as headroom
    from ({{ own_population() }}) as own
    semi join (select * from {{ ref('stg_areas') }} where is_lowest) as lowest using (area)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    inner join tree using (area)
    inner join {{ ref('ceilings') }} as ceilings using (scenario)
    where tree.ancestor = ceilings.area and own.year = ceilings.year_to
    group by scenario, ceilings.area, ceilings.year, ceilings.ceiling

),

caps as (

    select scenario, tree.area, year, min_by(cap, tree.distance) as cap, min_by(headroom, tree.distance) as headroom
    from headrooms
    inner join tree on headrooms.cap = tree.ancestor
    group by all

),

inputs as (

    select
        steps.step as pass,
        places.* exclude (subgroup_share, area_population),
        scenarios.step_years,
        scenarios.open_age,
        case sex when 'male' then scenarios.sex_ratio_at_birth else 1 end / (1 + scenarios.sex_ratio_at_birth) as sex_share,
        ages.movers * places.subgroup_share * (places.area_population + 1) as arrival_weight,
        ages.movers / ages.model_years as mobility,
        coalesce(events.asked_migrants, 0) as asked_migrants,
        coalesce(events.asked_presence, 0) as asked_presence,
        led.lead,
        led.gap,
        coalesce(leads.need, 0) as need,
        case when led.lead is null then rooms.room else led.room end as room,
        coalesce(led.room_coverage, 0) as room_coverage,
        led.lead is null and rooms.has_own_target is not true as gives_room,
        sources.is_source is true as is_source,
        bounds.births_bound,
        bounds.deaths_bound,
        coalesce(town_bounds.population_bound, bounds.population_bound) as population_bound,
        caps.cap,
        caps.headroom
    from {{ ref('what_if_places') }} as places
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('scenario_steps') }} as steps using (scenario, year)
    inner join {{ ref('mover_ages') }} as ages using (scenario, age_from)
    left join events using (scenario, area, year, subgroup, sex, age_from)
    left join leads using (scenario, area, year, subgroup, sex, age_from)
    left join (
        select scenario, leads.area, year, lead, any_value(gap) as gap, above.room, above.room_coverage from leads
        left join (select * rename (area as led_area) from rooms) as above using (scenario, led_area, year)
        group by all
    ) as led using (scenario, area, year)
    left join rooms using (scenario, area, year)
    left join sources using (scenario, area)
    left join town_bounds using (scenario, area, year)
    left join caps using (scenario, area, year)
    left join bounds using (scenario, area, year, subgroup, sex, age_from)

)

select * from inputs
order by pass
