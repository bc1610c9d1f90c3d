-- Interval widths from the study's own backtests, for each method and horizon with 300 errors or more. An error is the
-- size of log(projected / counted). Its scale is a factor for size times a factor for growth, each a median, and the
-- widths are the 80th and 95th percentiles of the errors on that scale. A class with under 20 errors has no factor.
with

errors as (

    select
        errors.forecast as method,
        errors.has_recent_migration,
        errors.horizon,
        errors.size_class,
        errors.growth_class,
        abs(ln(errors.projected / errors.observed)) + 1e-9 as error
    from {{ ref('forecast_errors') }} as errors
    semi join (select scenario, method as forecast from {{ ref('stg_scenarios') }}) as backtests using (scenario, forecast)
    where errors.age_from is null and least(errors.projected, errors.observed) > 0
    qualify count(*) over (partition by method, errors.has_recent_migration, errors.horizon) >= 300

),

{% set tested = 'method, has_recent_migration, horizon' %}

by_size as (

    select
        *,
        error / median(error) over (partition by {{ tested }}, size_class) as sized_error
    from errors

),

by_growth as (

    select
        *,
        case when count(*) over in_class >= 20 then median(sized_error) over in_class else 1 end as growth_factor
    from by_size
    window in_class as (partition by {{ tested }}, growth_class)

),

scaled as (

    select
        *,
        case
            when count(*) over in_class >= 20 then median(error / growth_factor) over in_class
            else median(error / growth_factor) over (partition by {{ tested }})
        end as size_factor
    from by_growth
    window in_class as (partition by {{ tested }}, size_class)

),

spreads as (

    select
        {{ tested }},
        quantile_cont(error / (size_factor * growth_factor), 0.8) as spread_80,
        quantile_cont(error / (size_factor * growth_factor), 0.95) as spread_95
    from scaled
    group by all

),

widths as (

    select
        {{ tested }},
        sizes.size_class,
        growths.growth_class,
        round(sizes.size_factor * growths.growth_factor * spreads.spread_80, 4) as width_80,
        round(sizes.size_factor * growths.growth_factor * spreads.spread_95, 4) as width_95
    from spreads
    inner join (select distinct {{ tested }}, size_class, size_factor from scaled) as sizes using ({{ tested }})
    inner join (select distinct {{ tested }}, growth_class, growth_factor from scaled) as growths using ({{ tested }})

)

select * from widths
