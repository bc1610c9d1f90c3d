{{ config(alias='intervals') }}

with

totals as (select * from {{ ref('fct_population_totals') }}),

widths as (

    select scenario, area, year, 0.8 as probability, width_80 as width from {{ ref('interval_widths') }}
    union all
    select scenario, area, year, 0.95 as probability, width_95 as width from {{ ref('interval_widths') }}

),

ranges as (

    select
        scenario,
        area,
        year,
        cast(widths.probability as double) as probability,
        totals.population * exp(-widths.width) as lower,
        totals.population * exp(widths.width) as upper
    from totals
    inner join widths using (scenario, area, year)
    semi join (select * from {{ ref('stg_scenarios') }} where simulations = 0) as undrawn using (scenario)
    union all
    select scenario, area, year, probability, lower, upper from ({{ drawn_intervals("'population'", 'totals') }}) as drawn

)

select ranges.*, bases.calibration
from ranges
inner join {{ ref('interval_bases') }} as bases using (scenario, area)
order by scenario, area, year, probability
