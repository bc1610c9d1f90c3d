-- Each area's events a year in each window, in its finest breakdown with ages and its finest without.
-- A cohort is named by the age that it reaches at the window's end.
{{ config(tags=['whole_study']) }}

with

cut as (

    select
        records.*,
        records.layer >= 4 as has_age,
        windows.period,
        {{ time_overlap('records', 'windows') }} as years,
        scenarios.step_years - greatest(cast(round(records.ends_at - records.starts_at) as integer), 1) as years_spare,
        -- A window that stands in for a step has a yearly record in each of the step's years.
        case
            when not records.is_cohort then [0]
            when not windows.is_stand_in then [windows.ends_at - records.ends_at]
            when years_spare >= 0 then range(years_spare + 1)
            else [years_spare / 2]
        end as ageings
    from {{ ref('event_records') }} as records
    inner join {{ ref('event_windows') }} as windows using (scenario)
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    where records.layer > 0 and years > 0

),

layers as (

    select
        scenario,
        event,
        area,
        period,
        has_age,
        layer,
        sum(years) as covered_years
    from (select distinct scenario, event, area, period, has_age, layer, starts_at, years from cut) as periods
    group by scenario, event, area, period, has_age, layer
    qualify layer = max(layer) over (partition by scenario, event, area, period, has_age)

),

own as (

    select
        scenario,
        event,
        area,
        period,
        has_age,
        cut.is_cohort,
        cut.subgroup,
        cut.sex,
        {{ clamp('cut.age_from + cut.ageing', 0, end_of_life() ~ ' - 1') }} as age_from,
        case
            when cut.age_until = {{ end_of_life() }} then cut.age_until
            else {{ clamp('cut.age_until + cut.ageing', 1, end_of_life()) }}
        end as age_until,
        sum(cut.events * cut.years / (cut.ends_at - cut.starts_at) / layers.covered_years / len(cut.ageings)) as yearly
    from (select *, unnest(ageings) as ageing from cut) as cut
    inner join layers using (scenario, event, area, period, has_age, layer)
    group by all

),

sources as ({{ areas_to_sum('own', 'scenario, event, period, has_age') }}),

summed as (

    select
        own.* exclude (area, yearly),
        sources.ancestor as area,
        sum(own.yearly / sources.coverage) as yearly
    from own
    inner join sources using (scenario, event, period, has_age, area)
    where sources.coverage > 0.75
    group by all

)

select * from own
union all by name
select * from summed
