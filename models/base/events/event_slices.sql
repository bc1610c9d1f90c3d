-- Each area's events a year. Time is cut wherever any period starts or ends, so that a parent can have its own rows
-- for some dates and be the sum of its children for the others.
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

-- The periods of areas that were merged may overlap, and are added.
layers as (

    select
        scenario,
        event,
        periods.area,
        periods.layer,
        slices.starts_at,
        slices.ends_at,
        sum(periods.yearly) as yearly
    from periods
    inner join slices using (scenario, event)
    where slices.starts_at >= periods.starts_at and slices.starts_at < periods.ends_at
    group by all

),

own as (

    select
        * exclude (layer, yearly),
        min_by(yearly, layer) as yearly,
        false as is_scaled_up
    from layers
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
        sum(own.yearly / sources.coverage) as yearly,
        min(sources.coverage) < 1 - 1e-9 as is_scaled_up
    from own
    inner join sources using (scenario, event, starts_at, area)
    where sources.coverage > 0.75
    group by all

)

select * from own
union all
select * from summed
