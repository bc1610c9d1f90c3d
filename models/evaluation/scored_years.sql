-- The projected years of each scenario that were later counted. Scenarios of one launch share the baselines of the
-- first of them, and an open age that all their counts reach.
{{ config(tags=['whole_study']) }}

with

counted as (

    select
        year,
        min(open_age) as open_age
    from (select area, year, max(age_from) as open_age from {{ ref('observed_population') }} group by all) as areas
    group by year

),

scored as (

    select
        scenario,
        case
            when scenarios.is_backtest and scenario = scenarios.method || ' from ' || scenarios.launch_year then scenarios.method
            when scenarios.is_backtest and scenario = scenarios.totals_rule || ' from ' || scenarios.launch_year
                then scenarios.totals_rule
            else 'scenario ' || scenario
        end as forecast,
        forecast in (scenarios.method, scenarios.totals_rule) as is_backtest,
        scenarios.launch_year,
        counted.year,
        min(scenario) over launch as baseline_scenario,
        min(least(counted.open_age, scenarios.open_age // 5 * 5, 85)) over launch as open_age
    from {{ ref('scenario_steps') }} as steps
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join counted on steps.year_to = counted.year
    window launch as (partition by scenarios.launch_year)

)

select * from scored
