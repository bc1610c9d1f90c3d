select area from {{ ref('stg_areas') }}
where false
