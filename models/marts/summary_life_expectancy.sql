with

ends as (

    select
        scenario,
        indicators.area,
        scenarios.launch_year,
        scenarios.horizon_year,
        {%- for sex in ['male', 'female'] %}
            max(indicators.value) filter (
                where indicators.indicator = 'life_expectancy_{{ sex }}' and indicators.year = scenarios.launch_year
            ) as {{ sex }}_at_launch,
            max(indicators.value) filter (
                where indicators.indicator = 'life_expectancy_{{ sex }}' and indicators.year = scenarios.horizon_year
            ) as {{ sex }}_at_horizon,
            {{ sex }}_at_horizon - {{ sex }}_at_launch as {{ sex }}_change{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ ref('fct_indicators') }} as indicators
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    group by scenario, indicators.area, scenarios.launch_year, scenarios.horizon_year

)

select * from ends
order by scenario, area
