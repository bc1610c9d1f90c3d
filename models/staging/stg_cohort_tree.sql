select * from {{ ref('stg_area_ancestors') }}
anti join {{ ref('stg_towns') }} using (area)
