{{ config(alias='backtest_errors') }}

select
    forecast,
    launch_year,
    year,
    horizon,
    area,
    is_lowest,
    age_from,
    size_class,
    growth_class,
    projected,
    observed,
    percent_error
from {{ ref('forecast_errors') }}
order by forecast, launch_year, year, area, age_from
