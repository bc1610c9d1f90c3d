with

series as (

    select distinct scenario, series, area, category, lender, trend_lender, guide, is_bounded, is_capped
    from {{ ref('projected_households') }}
    where is_published
    union all
    select distinct scenario, series, area, category, lender, trend_lender, guide, is_bounded, is_capped
    from {{ ref('projected_shares') }}

)

select series.*, sized.area is not null as has_sizes
from series
left join (select distinct scenario, area from {{ ref('tilted_sizes') }}) as sized using (scenario, area)
