-- Each flow's total over one step, averaged over the base years without the highest and the lowest.
with

scenarios as (select * from {{ ref('stg_scenarios') }} where trim_peaks > 0 and migration = 'counts'),

windows as (select * from {{ base_ref('flow_windows') }} where not is_whole),

recorded as (

    select
        scenario,
        area,
        event,
        period,
        coalesce(households.usual, totals.yearly) as yearly
    from {{ base_ref('event_totals') }} as totals
    left join (select *, 'net_migrants' as event from {{ base_ref('migrant_totals') }}) as households
        using (scenario, area, period, event)
    semi join windows using (scenario, period)
    semi join {{ ref('recorded_flows') }} as used using (scenario, area, event)

),

residual as (

    select
        scenario,
        area,
        'net_migrants' as event,
        windows.period,
        sum(cohorts.net_migrants / (periods.year_to - periods.year)) as yearly
    from {{ base_ref('cohort_residuals') }} as cohorts
    inner join {{ base_ref('history_periods') }} as periods using (scenario, area, period)
    inner join windows using (scenario)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    anti join recorded using (scenario, area)
    where windows.starts_at >= periods.year and windows.ends_at <= periods.year_to
    group by all

),

kept as (

    select
        years.*,
        scenarios.step_years,
        count(*) over flow as year_count,
        floor(scenarios.trim_peaks * count(*) over flow + 1e-9) as dropped
    from (select * from recorded union all select * from residual) as years
    inner join scenarios using (scenario)
    window flow as (partition by scenario, years.area, years.event)
    qualify row_number() over (flow order by years.yearly, years.period) between dropped + 1 and year_count - dropped

),

averages as (

    select
        scenario,
        area,
        event,
        avg(yearly * step_years) as trimmed_total
    from kept
    group by all

)

select * from averages
