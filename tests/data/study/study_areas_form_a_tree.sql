{{ config(description='Areas must be listed once and form a tree, with no reference under a projected area.') }}

with

areas as (select * from {{ given_table('areas') }}),

tree as (select * from {{ ref('stg_area_ancestors') }})

select area, 'is listed twice' as problem from areas group by area having count(*) > 1
union all
select area, 'has an unknown parent' as problem from areas
where parent not in (select known.area from areas as known)
union all
select distinct area, 'is its own ancestor' as problem from tree
where area = ancestor and distance > 0
union all
select area, 'is a reference under a projected area' as problem from {{ ref('stg_areas') }}
where is_reference and top_area is not null
