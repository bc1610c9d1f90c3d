-- Each area's events a year in each window. Time is first cut wherever any period starts or ends, so that a parent can
-- have its own rows for some dates and be the sum of its children for the others.
with

periods as (

    select
        scenario,
        event,
        area,
        layer,
        starts_at,
        ends_at,
        sum(events) / (ends_at - starts_at) as yearly
    from {{ ref('event_records') }}
    where adds_to_total
    group by scenario, event, area, layer, starts_at, ends_at

),

cuts as (

    select scenario, event, starts_at from periods
    union
    select scenario, event, ends_at as starts_at from periods

),

slices as (

    select
        *,
        lead(starts_at) over (partition by scenario, event order by starts_at) as ends_at
    from cuts

),

own as (

    select
        scenario,
        event,
        periods.area,
        slices.starts_at,
        slices.ends_at,
        min_by(periods.yearly, periods.layer) as yearly
    from periods
    inner join slices using (scenario, event)
    where slices.starts_at >= periods.starts_at and slices.starts_at < periods.ends_at
    group by all

),

sources as ({{ areas_to_sum('own', 'scenario, event, starts_at') }}),

summed as (

    select
        scenario,
        event,
        sources.ancestor as area,
        starts_at,
        own.ends_at,
        -- The few children without rows are taken to be like the rest.
        sum(own.yearly / sources.coverage) as yearly
    from own
    inner join sources using (scenario, event, starts_at, area)
    where sources.coverage > 0.75
    group by all

),

windowed as (

    select
        scenario,
        sliced.event,
        sliced.area,
        windows.period,
        sum(sliced.yearly * {{ time_overlap('sliced', 'windows') }}) / sum({{ time_overlap('sliced', 'windows') }})
            as yearly,
        sum({{ time_overlap('sliced', 'windows') }} / (windows.ends_at - windows.starts_at)) as coverage
    from (select * from own union all select * from summed) as sliced
    inner join {{ ref('event_windows') }} as windows using (scenario)
    where {{ time_overlap('sliced', 'windows') }} > 0
    group by all

),

totals as (

    select
        *,
        'all' as subgroup,
        'all' as sex,
        0 as age_from,
        {{ end_of_life() }} as age_until
    from windowed

)

select * from totals
