-- The homes that the published population needs, and the labour force that it supplies.
with

users as (

    select scenario, area, year, 'homes' as kind, sum(households) as users from {{ ref('projected_households') }}
    where is_published
    group by all
    union all
    select scenario, area, year, 'jobs' as kind, sum(rates.share * bases.population) as users
    from {{ ref('participation_rates') }} as rates
    inner join {{ ref('share_bases') }} as bases using (scenario, area, year, subgroup, sex, age_from)
    group by all

),

lowest as (

    select
        scenario,
        area,
        year,
        sum(users) filter (where kind = 'homes') as households,
        sum(users * ratios.ratio) filter (where kind = 'homes') as homes_needed,
        sum(users) filter (where kind = 'jobs') as labour_force,
        sum(users * ratios.ratio) filter (where kind = 'jobs') as jobs_supported
    from (select distinct scenario, area, year from {{ ref('share_bases') }} where is_published) as dates
    left join users using (scenario, area, year)
    left join {{ ref('capacity_ratios') }} as ratios using (scenario, kind, area, year)
    group by all

),

-- A sum that lacks some of its areas is unknown.
summed as (

    select
        scenario,
        tree.ancestor as area,
        year,
        case when count(households) = count(*) then sum(households) end as households,
        case when count(homes_needed) = count(*) then sum(homes_needed) end as homes_needed,
        case when count(labour_force) = count(*) then sum(labour_force) end as labour_force,
        case when count(jobs_supported) = count(*) then sum(jobs_supported) end as jobs_supported
    from lowest
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    where not tree.ancestor_is_reference
    group by all

)

select * from summed
where coalesce(households, labour_force) is not null
