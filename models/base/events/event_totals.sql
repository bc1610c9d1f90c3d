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

),

windowed as (

    select
        scenario,
        sliced.event,
        sliced.area,
        windows.period,
        sum(sliced.yearly * {{ time_overlap('sliced', 'windows') }}) / sum({{ time_overlap('sliced', 'windows') }})
            as yearly,
        (min(greatest(sliced.starts_at, windows.starts_at)) + max(least(sliced.ends_at, windows.ends_at))) / 2 as covered_at,
        (windows.starts_at + windows.ends_at) / 2 as window_at,
        bool_or(sliced.is_scaled_up) as is_scaled_up,
        sum({{ time_overlap('sliced', 'windows') }} / (windows.ends_at - windows.starts_at)) as coverage
    from (select * from own union all select * from summed) as sliced
    inner join {{ ref('event_windows') }} as windows using (scenario)
    where {{ time_overlap('sliced', 'windows') }} > 0
    group by all

),

counts as (

    select
        scenario,
        area,
        year,
        sum(corrected) + 1 as population,
        lead(year) over in_time as year_to,
        (lead(sum(corrected)) over in_time - sum(corrected)) / (year_to - year) as yearly_growth
    from {{ ref('history_counts') }}
    group by scenario, area, year
    window in_time as (partition by scenario, area order by year)

),

-- Births and deaths known for only part of a window are extended in proportion to the population.
extended as (

    select
        windowed.* exclude (covered_at, window_at) replace (
            windowed.yearly * coalesce(
                (counts.population + counts.yearly_growth * (windowed.window_at - counts.year))
                / (counts.population + counts.yearly_growth * (windowed.covered_at - counts.year)),
                1
            ) as yearly
        )
    from windowed
    left join counts
        on
            windowed.scenario = counts.scenario and windowed.area = counts.area
            and windowed.window_at > counts.year and windowed.window_at < counts.year_to
            and windowed.covered_at between counts.year and counts.year_to
            and windowed.event in ('births', 'deaths') and windowed.coverage < 0.999999

),

totals as (

    select
        *,
        'all' as subgroup,
        'all' as sex,
        0 as age_from,
        {{ end_of_life() }} as age_until
    from extended

)

select * from totals
