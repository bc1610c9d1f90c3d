-- The events that a scenario may use, timed from its reference date.
with

events as (select * from {{ ref('stg_events') }}),

members as (select * from {{ ref('stg_groups') }}),

-- A layer adds up to the area's total only if it names every group at some time.
layers as (

    select
        named.event,
        named.area,
        named.layer,
        scenario,
        count(distinct members.sex || members.subgroup) = (
            select count(*) from members as everyone
            where everyone.is_itself and everyone.is_additive
        ) as is_complete
    from (
        select
            event,
            area,
            layer,
            subgroup,
            sex,
            min(period_end) as first_end
        from events
        group by all
    ) as named
    inner join {{ ref('base_scenarios') }} as scenarios on named.first_end <= scenarios.data_until
    inner join members on named.subgroup = members.given_subgroup and named.sex = members.given_sex
    where members.is_additive
    group by all

),

records as (

    select
        scenarios.scenario,
        events.* exclude (period_start, period_end),
        {{ in_years('events.period_start') }} - scenarios.time_shift as starts_at,
        {{ in_years('events.period_end') }} - scenarios.time_shift as ends_at,
        coalesce(layers.is_complete, false)
        and events.subgroup in (select given_subgroup from members where is_additive) as adds_to_total
    from events
    inner join {{ ref('base_scenarios') }} as scenarios on events.period_end <= scenarios.data_until
    left join layers using (scenario, event, area, layer)

)

select * from records
