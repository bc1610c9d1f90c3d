{{ config(alias='population_history') }}

with

own as (

    select
        area,
        year,
        sum(population) as population
    from {{ ref('stg_population') }}
    where subgroup in (select members.given_subgroup from {{ ref('stg_groups') }} as members where members.is_additive)
    group by area, year, layer
    qualify layer = min(layer) over (partition by area, year)

),

lowest as (

    select
        tree.ancestor as area,
        own.year,
        sum(own.population) as population,
        count(*) as areas_counted
    from own
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    semi join (select * from {{ ref('stg_areas') }} where is_lowest) as areas using (area)
    where not tree.ancestor_is_reference
    group by all

),

-- A parent is the sum of its lowest-level areas, as in the projection, unless many of them lack the date.
summed as (

    select * exclude (areas_counted) from lowest
    qualify areas_counted >= 0.9 * max(areas_counted) over (partition by area)

)

select * from summed
union all
select * from own anti join summed using (area, year)
order by area, year
