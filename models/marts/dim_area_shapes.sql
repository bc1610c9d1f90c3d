{{ config(alias='area_shapes', tags=['whole_study']) }}

select
    area,
    shapes.geojson,
    shapes.wkt,
    shapes.outline
from {{ study_table('reading_shapes') }} as shapes
inner join {{ ref('stg_areas') }} as areas using (area)
order by areas.tree_order
