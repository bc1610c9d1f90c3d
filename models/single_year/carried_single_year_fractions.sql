select * from {{ ref('single_year_fractions') }}
where false
