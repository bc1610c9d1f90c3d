-- The share of each past period's deaths that would have come without the pandemic of 2020-2022. It is worked out where
-- those years had 5% more deaths than the three before and after them, in the top area.
with

slices as (

    select
        scenario,
        area,
        slices.starts_at,
        slices.ends_at,
        slices.yearly,
        slices.ends_at - slices.starts_at as years,
        (slices.starts_at + slices.ends_at) / 2 + scenarios.time_shift as midpoint,
        {{ is_pandemic('midpoint') }} and years <= 3 as is_pandemic
    from {{ ref('event_slices') }} as slices
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    where slices.event = 'deaths' and scenarios.pandemic_years = 'set_aside'

),

levels as (

    select
        scenario,
        area,
        weighted_avg(case when not is_pandemic then yearly end, years) as usual,
        weighted_avg(case when is_pandemic then yearly end, years) as in_pandemic
    from slices
    where midpoint between 2017 and 2026
    group by all

),

struck as (

    select
        levels.scenario,
        levels.area,
        levels.usual
    from levels
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    left join levels as top on levels.scenario = top.scenario and areas.top_area = top.area
    where coalesce(top.in_pandemic / top.usual, levels.in_pandemic / levels.usual, 2) > 1.05

),

shares as (

    select
        scenario,
        area,
        periods.period,
        periods.is_mortality_base,
        struck.usual is not null as is_set_aside,
        coalesce({{ divide(
            'sum(case when is_pandemic then coalesce(usual, yearly) else yearly end * ' ~ time_overlap('slices', 'periods') ~ ')',
            'sum(yearly * ' ~ time_overlap('slices', 'periods') ~ ')'
        ) }}, 1) as usual_share
    from slices
    inner join struck using (scenario, area)
    inner join {{ ref('history_periods') }} as periods using (scenario, area)
    where {{ time_overlap('slices', 'periods') }} > 0
    group by all
    having bool_or(slices.is_pandemic)

)

select * from shares
