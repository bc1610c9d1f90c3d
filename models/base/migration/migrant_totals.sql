-- Recorded net migrants a year in each window: as the households gained them, and as is `usual`, without the one-offs.
with

totals as (

    select
        scenario,
        slices.area,
        windows.period,
        {{ time_overlap('slices', 'windows') }} as years,
        years / (windows.ends_at - windows.starts_at) as share,
        slices.recorded,
        slices.yearly,
        slices.missing_stream,
        case when slices.is_set_aside then slices.one_off else 0 end as set_aside
    from {{ ref('migrant_slices') }} as slices
    inner join {{ ref('event_windows') }} as windows using (scenario)
    where slices.recorded is not null and years > 0

)

select
    scenario,
    area,
    period,
    weighted_avg(recorded, years) as recorded,
    weighted_avg(yearly, years) as yearly,
    weighted_avg(yearly - set_aside, years) as usual,
    count(missing_stream) > 0 as lacks_stream,
    sum(share) as coverage
from totals
group by all
