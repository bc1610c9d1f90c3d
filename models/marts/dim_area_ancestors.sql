{{ config(alias='area_ancestors', tags=['whole_study']) }}

select
    tree.area,
    tree.ancestor,
    ancestors.name as ancestor_name,
    ancestors.level as ancestor_level,
    tree.ancestor_is_reference,
    tree.distance
from {{ ref('stg_area_ancestors') }} as tree
inner join {{ ref('stg_areas') }} as ancestors on tree.ancestor = ancestors.area
order by tree.area, tree.distance
