{{ config(alias='areas', tags=['whole_study']) }}

select
    areas.area,
    areas.name,
    areas.level,
    areas.parent,
    parents.name as parent_name,
    areas.depth,
    areas.is_lowest,
    areas.is_reference,
    areas.land_area,
    cast(areas.tree_order as integer) as sort_order
from {{ ref('stg_areas') }} as areas
left join {{ ref('stg_areas') }} as parents on areas.parent = parents.area
order by sort_order
