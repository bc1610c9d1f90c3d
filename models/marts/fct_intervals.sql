{{ config(alias='intervals') }}

with

totals as (select * from {{ ref('fct_population_totals') }}),

widths as (

    select scenario, area, year, 0.8 as probability, width_80 as width, is_own from {{ ref('interval_widths') }}
    union all
    select scenario, area, year, 0.95 as probability, width_95 as width, is_own from {{ ref('interval_widths') }}

)

select
    scenario,
    area,
    year,
    cast(widths.probability as double) as probability,
    totals.population * exp(-widths.width) as lower,
    totals.population * exp(widths.width) as upper,
    case when widths.is_own then 'study' else 'shipped' end as calibration
from totals
inner join widths using (scenario, area, year)
order by scenario, area, year, probability
