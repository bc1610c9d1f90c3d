{{ config(alias='population_history', tags=['whole_study']) }}

with

own as (

    select area, year, population from {{ ref('stg_totals') }} anti join {{ ref('stg_towns') }} using (area)
    union all
    select * from {{ ref('town_counts') }}

),

lowest as (

    select
        tree.ancestor as area,
        own.year,
        sum(own.population) as population,
        count(*) as areas_counted
    from own
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    semi join (select * from {{ ref('stg_cohort_areas') }} where is_lowest) as areas using (area)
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
