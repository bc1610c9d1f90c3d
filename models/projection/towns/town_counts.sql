-- Each town's total at each date: its own, or else the sum of its lowest-level areas if they cover nine tenths of it.
with

areas as (select * from {{ ref('stg_areas') }} where town_depth is not null),

tree as (select * from {{ ref('stg_area_ancestors') }} semi join (select area as ancestor from areas) as towns using (ancestor)),

own as (select area, year, population from {{ ref('stg_totals') }} semi join areas using (area)),

lowest as (

    select *, max_by(population, year) over (partition by area) + 1 as size from own
    semi join (select * from areas where is_lowest) as leaves using (area)

),

summed as (

    select tree.ancestor as area, lowest.year, sum(lowest.population) as population from lowest
    inner join tree using (area)
    group by tree.ancestor, lowest.year
    qualify sum(lowest.size) >= 0.9 * max(sum(lowest.size)) over (partition by tree.ancestor)

)

select * from own
union all
select * from summed anti join own using (area, year)
