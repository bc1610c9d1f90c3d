-- The automatic launch: the latest count of the lowest-level areas that has ages, theirs or those of the area above them.
with

totals as (select * from {{ ref('stg_totals') }}),

tree as (select * from {{ ref('stg_area_ancestors') }} where not ancestor_is_reference),

lowest as (select * from tree where area not in (select above.ancestor from tree as above where above.distance > 0)),

lenders as (

    select min_by(ancestor, distance) as area from lowest
    where ancestor in (select totals.area from totals where totals.has_ages)
    group by lowest.area

),

years as (select distinct year from totals semi join lowest using (area))

select coalesce(
    (select max(year) from totals semi join lenders using (area) semi join years using (year) where has_ages),
    (select max(year) from years)
) as year
