-- A count whose young adults are far from those of the area's other counts, which agree: students who were away.
with

counts as (

    select
        scenario,
        area,
        year,
        sum(household) filter (where age_from between 15 and 24) as young,
        sum(household) filter (where age_from not between 15 and 24) as others,
        ln((young + 1) / (others + 1)) as level
    from {{ ref('census') }}
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    where counted_open_age >= 30 and year >= scenarios.launch_year - 30 and scenarios.migration != 'none'
    group by all

),

compared as (

    select
        *,
        -- The four nearest counts, so that a slow trend is no surprise.
        median(level) over neighbours as usual_level,
        max(level) over neighbours - min(level) over neighbours as usual_range,
        count(*) over neighbours as neighbour_count,
        -- The first count and the last may show a turn that lasts, so they must be further off.
        year > min(year) over neighbours and year < max(year) over neighbours as is_between,
        (others + 1) * exp(usual_level) - 1 as usual_young
    from counts
    window neighbours as (
        partition by scenario, area order by year rows between 2 preceding and 2 following exclude current row
    )

),

odd as (

    select
        scenario,
        area,
        year,
        young,
        usual_young,
        others
    from compared
    where
        neighbour_count >= 2 and others > 0
        and abs(level - usual_level) > greatest(case when is_between then 0.25 else 0.5 end, 3 * usual_range)
        and abs(young - usual_young) > greatest(8 * sqrt(usual_young + 1), 100)

)

select * from odd
