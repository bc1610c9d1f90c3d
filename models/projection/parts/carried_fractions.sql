select * from {{ ref('rounding_fractions') }}
where false
