-- The windows of births that fertility is measured in, with the two counts whose mean gives the women.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

history as (

    select
        scenario,
        periods.area,
        periods.period,
        periods.year,
        periods.year_to,
        scenarios.launch_year as census_year,
        periods.starts_at,
        periods.ends_at
    from {{ ref('history_periods') }} as periods
    inner join scenarios using (scenario)
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
    where
        scenarios.fertility_window = 'history'
        and not periods.is_stand_in
        and 12 * (scenarios.launch_year - periods.year_to) < areas.fertility_months

),

censuses as (

    select distinct
        scenario,
        counts.area,
        counts.year as census_year,
        areas.fertility_months as months
    from {{ ref('history_counts') }} as counts
    inner join scenarios using (scenario)
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
    where
        counts.year >= scenarios.launch_year - 20
        and (scenarios.fertility_trend != 'constant' or counts.year = scenarios.launch_year)

),

around_censuses as (

    select
        scenario,
        area,
        months || ' months around ' || census_year as period,
        census_year as year,
        census_year as year_to,
        census_year,
        census_year - months / 24 as starts_at,
        census_year + months / 24 as ends_at
    from censuses
    anti join history using (scenario, area, census_year)

)

select * from history
union all
select * from around_censuses
