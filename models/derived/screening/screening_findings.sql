-- For each area and kind of fault, the projected figure that lies furthest beyond its limit.
with

figures as (

    select * from {{ ref('size_screens') }}
    union all
    select * from {{ ref('age_screens') }}
    union all
    select * from {{ ref('group_screens') }}
    union all
    select * from {{ ref('mortality_screens') }}
    union all
    select * from {{ ref('record_screens') }}

),

-- What an area's own counts have shown is plausible there, and so is a tenth more.
own_limits as (

    select
        scenario,
        area,
        code,
        figure,
        min(value) filter (where value < low) / 1.1 as own_low,
        max(value) filter (where value > high) * 1.1 as own_high
    from figures
    where is_counted
    group by all

),

unassumed as (

    select * from figures
    anti join {{ ref('screened_assumptions') }} as assumed
        on
            (figures.scenario, figures.area, figures.topic) = (assumed.scenario, assumed.area, assumed.topic)
            and assumed.starts_at < greatest(figures.year, figures.since + 1) and assumed.ends_at > figures.since
    where not figures.is_counted

),

judged as (

    select
        unassumed.*,
        least(low, own_low) as lowest,
        greatest(high, own_high) as highest,
        -- Rounded, so that the same figure is chosen in every run.
        round(case when value < lowest then (lowest - value) / abs(lowest) else value / highest - 1 end, 6) as excess
    from unassumed
    left join own_limits using (scenario, area, code, figure)
    where value not between lowest and highest

)

select scenario, area, code, first(detail order by excess desc, year, detail) as detail
from judged
group by all
