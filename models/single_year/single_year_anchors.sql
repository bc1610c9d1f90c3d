-- The area with which each series' yearly total is fitted: the nearest that has a population assumed between steps, or
-- a residual series to smooth.
with

scenarios as (select * from {{ ref('single_year_scenarios') }}),

series as (

    select
        series.*,
        series.leader is not null and scenarios.smooth_annual_change as is_smoothed
    from {{ ref('single_year_series') }} as series
    inner join scenarios using (scenario)

),

anchors as (

    select scenario, area from {{ ref('single_year_assumptions') }}
    where is_usable
    union
    select scenario, area from series
    where is_residual and is_smoothed

),

nearest as ({{ nearest_lender('anchors', 'scenario') }}),

anchored as (

    select
        series.series,
        dense_rank() over (order by scenario, nearest.lender) as anchor,
        nearest.lender as anchor_area,
        series.is_smoothed
    from series
    inner join nearest using (scenario, area)
    where series.is_lowest

)

select * from anchored
