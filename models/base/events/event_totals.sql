-- Each area's events a year in each window.
with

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
    from {{ ref('event_slices') }} as sliced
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
        {{ as_key('subgroup', "'all'") }} as subgroup,
        {{ as_key('sex', "'all'") }} as sex,
        0 as age_from,
        {{ end_of_life() }} as age_until
    from extended

)

select * from totals
