select scenario, area, areas_tried from {{ ref('error_sizes') }}
where source like 'own %'
