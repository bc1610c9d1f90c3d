{{ config(alias='backtest_accuracy') }}

with

-- Forecasts are pooled only over the launches and years that every backtested method reaches.
common as (

    select
        launch_year,
        year
    from {{ ref('scored_years') }}
    where is_backtest
    group by launch_year, year
    qualify count(*) = max(count(*)) over ()

),

errors as (

    select
        *,
        case when age_from is null then 'total' else 'age' end as measure,
        lpad(cast(age_from as varchar), 2, '0') as age_class
    from {{ ref('forecast_errors') }}
    where is_lowest and percent_error is not null

),

sliced as (

    select * from errors
    union all
    select errors.* replace (null as launch_year) from errors semi join common using (launch_year, year)
    union all
    select errors.* replace (null as launch_year, null as horizon) from errors semi join common using (launch_year, year)

),

accuracy as (

    select
        forecast,
        launch_year,
        horizon,
        measure,
        case grouping(size_class, growth_class, age_class)
            when 3 then 'size' when 5 then 'growth' when 6 then 'age' else 'all'
        end as breakdown,
        coalesce(size_class, growth_class, age_class, 'all') as class,
        count(*) as errors,
        median(abs(percent_error)) as median_absolute_percent_error,
        avg(abs(percent_error)) as mean_absolute_percent_error,
        median(percent_error) as median_bias,
        avg(percent_error) as mean_bias
    from sliced
    group by forecast, launch_year, horizon, measure, grouping sets ((), (size_class), (growth_class), (age_class))
    having measure = 'age' or breakdown != 'age'

)

select * from accuracy
order by launch_year nulls first, horizon nulls first, measure desc, breakdown, class, forecast
