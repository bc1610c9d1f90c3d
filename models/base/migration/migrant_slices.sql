-- Each area's household migrants through time: its records, with a missing stream filled in from the residual, or with
-- no records its residuals. A year far from those around it is a one-off, and `one_off` is how far.
with

accounts as (select *, residual - recorded as unrecorded from {{ ref('migration_accounts') }}),

-- A date outside the counts takes the missing stream's mean over the years of the average.
missing as (

    select
        scenario,
        area,
        slices.starts_at,
        coalesce(
            weighted_avg(
                case when {{ time_overlap('slices', 'accounts') }} > 0 then accounts.unrecorded end,
                {{ time_overlap('slices', 'accounts') }}
            ),
            weighted_avg(
                case when accounts.ends_at > scenarios.launch_year - scenarios.migration_years then accounts.unrecorded end,
                accounts.ends_at - accounts.starts_at
            )
        ) as yearly
    from {{ ref('household_migrants') }} as slices
    inner join accounts using (scenario, area)
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    where accounts.lacks_stream and accounts.recorded is not null
    group by all

),

slices as (

    select
        slices.* replace (slices.yearly + coalesce(missing.yearly, 0) as yearly),
        missing.yearly as missing_stream
    from {{ ref('household_migrants') }} as slices
    left join missing using (scenario, area, starts_at)
    union all by name
    select scenario, area, starts_at, ends_at, residual as yearly from accounts
    anti join {{ ref('household_migrants') }} as recorded using (scenario, area)

),

compared as (

    select
        slices.*,
        sizes.size,
        scenarios.one_off_events = 'set_aside' as is_set_aside,
        slices.ends_at - slices.starts_at as years,
        slices.yearly - median(slices.yearly) over nine_years as deviation,
        count(*) over nine_years as neighbours,
        mad(slices.yearly) over (partition by scenario, area) as usual_deviation
    from slices
    inner join {{ ref('area_sizes') }} as sizes using (scenario, area)
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    window nine_years as (
        partition by scenario, area order by slices.starts_at + slices.ends_at range between 9 preceding and 9 following
    )

),

marked as (

    select
        * exclude (years, deviation, neighbours, usual_deviation),
        case
            when neighbours >= 4 and abs(deviation) > greatest(0.03 * size, 5 * usual_deviation, 50 / years) then deviation
            else 0
        end as one_off
    from compared

)

select * from marked
