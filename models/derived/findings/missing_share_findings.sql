-- Households, traits and education that some areas have and others lack.
{{ config(tags=['whole_study']) }}

with

projected as (select * from {{ ref('projected_series') }}),

lowest as (select area from {{ ref('stg_areas') }} where is_lowest and cohort_area is not null)

{{ finding('shares_missing', listed('series')) }}
from (select distinct scenario, series from {{ ref('stg_shares') }}) as given
cross join lowest
anti join projected using (scenario, series, area)
group by all
union all
{{ finding('sizes_missing', "'households_by_size'") }} from projected
where
    series = 'households' and not has_sizes
    and scenario in (select sized.scenario from projected as sized where sized.has_sizes)
group by all
