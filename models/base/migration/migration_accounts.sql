-- Each period between counts with its residual and its recorded household migrants, side by side, for a year.
with

residuals as (

    select
        scenario,
        area,
        period,
        periods.starts_at,
        periods.ends_at,
        sum(cohorts.end_population) as population,
        sum(cohorts.net_migrants / (periods.ends_at - periods.starts_at)) as residual
    from {{ ref('history_cohorts') }} as cohorts
    inner join {{ ref('history_periods') }} as periods using (scenario, area, period)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    group by all

),

recorded as (

    select
        scenario,
        area,
        residuals.period,
        weighted_avg(slices.yearly, {{ time_overlap('slices', 'residuals') }}) as recorded,
        sum({{ time_overlap('slices', 'residuals') }} / (residuals.ends_at - residuals.starts_at)) as coverage
    from {{ ref('household_migrants') }} as slices
    inner join residuals using (scenario, area)
    where {{ time_overlap('slices', 'residuals') }} > 0
    group by all

),

accounts as (

    select
        residuals.*,
        recorded.recorded,
        recorded.coverage,
        streams.lacks_stream is true as lacks_stream
    from residuals
    left join recorded using (scenario, area, period)
    left join {{ ref('migration_streams') }} as streams using (area)

)

select * from accounts
