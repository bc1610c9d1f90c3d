-- Errors depend on an area's size, on its growth before the launch, and on whether its recent migration is known.
{{ config(tags=['whole_study']) }}

with

totals as (

    select scenario, area, year, sum(population) as population from {{ base_ref('census') }}
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    group by all
    union all
    select scenario, area, year, population from {{ ref('town_counts') }}
    inner join {{ ref('stg_scenarios') }} on year <= launch_year

),

counts as (

    select
        totals.*,
        scenarios.launch_year - totals.year as years_back,
        abs(years_back - 10.1) + case when years_back in (5, 10) then 0 else 100 end as remoteness
    from totals
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)

),

-- The past is the count ten or five years before the launch, or else the nearest to ten.
measured as (

    select
        scenario,
        area,
        max(population) filter (where years_back = 0) as size,
        min_by(years_back, remoteness) filter (where years_back > 0) as past_years,
        min_by(population, remoteness) filter (where years_back > 0) as past_size,
        power({{ divide('size', 'past_size') }}, 10 / past_years) - 1 as growth
    from counts
    group by all

),

recorded as (

    select distinct
        scenario,
        tree.ancestor as area
    from {{ base_ref('event_records') }} as records
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    where
        records.event = 'net_migrants'
        and records.starts_at < scenarios.launch_year - 0.01 and records.ends_at > scenarios.launch_year - 3

),

classes as (

    select
        measured.*,
        case
            when measured.size < 5000 then '1: under 5,000'
            when measured.size < 15000 then '2: 5,000 to 15,000'
            when measured.size < 50000 then '3: 15,000 to 50,000'
            when measured.size < 250000 then '4: 50,000 to 250,000'
            else '5: 250,000 and over'
        end as size_class,
        case
            when measured.growth < 0 then '1: shrinking'
            when measured.growth < 0.1 then '2: 0 to 10% a decade'
            when measured.growth < 0.25 then '3: 10 to 25% a decade'
            else '4: faster, or new'
        end as growth_class,
        recorded.area is not null as has_recent_migration
    from measured
    left join recorded using (scenario, area)
    where measured.size is not null

)

select * from classes
