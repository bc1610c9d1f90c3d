-- A parent without a land area has that of its lowest-level areas, if they all have one.
{{ config(tags=['whole_study']) }}

select
    tree.ancestor as area,
    coalesce(
        max(areas.land_area) filter (where tree.distance = 0),
        case when bool_and(areas.land_area is not null or not areas.is_lowest)
            then sum(areas.land_area) filter (where areas.is_lowest)
        end
    ) as land_area
from {{ ref('stg_areas') }} as areas
inner join {{ ref('stg_area_ancestors') }} as tree using (area)
group by all
