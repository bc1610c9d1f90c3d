-- Each scenario's assumptions: its own rows, and the common rows that none of its own overlaps in time.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

staged as (

    select
        scenario,
        area,
        measure,
        {{ stage_who() }},
        coalesce(to_subgroup, '') as to_subgroup,
        measure in ('net_migrants', 'in_migrants', 'births', 'deaths', 'population') as is_count,
        year as starts_at,
        case
            when measure = 'population' then year
            when measure in ('net_migrants', 'in_migrants', 'births', 'deaths') then coalesce(year_to, year + 1)
            else coalesce(year_to, year)
        end as ends_at,
        value
    from {{ study_table('assumptions') }}

),

common as (

    select staged.* replace (scenarios.scenario as scenario)
    from staged
    cross join scenarios
    where staged.scenario is null

),

kept as (

    select * from staged
    where scenario is not null
    union all
    select common.* from common
    anti join staged as own
        on
            common.scenario = own.scenario and common.area = own.area and common.measure = own.measure
            and common.subgroup = own.subgroup and common.sex = own.sex and common.to_subgroup = own.to_subgroup
            and common.age_from < own.age_until and common.age_until > own.age_from
            and (common.age_until - common.age_from = {{ end_of_life() }})
            = (own.age_until - own.age_from = {{ end_of_life() }})
            -- A date counts as the half year after it, so that it overlaps a span that starts there.
            and common.starts_at < greatest(own.ends_at, own.starts_at + 0.5)
            and own.starts_at < greatest(common.ends_at, common.starts_at + 0.5)

),

in_force as (

    select
        kept.*,
        kept.age_until - kept.age_from < {{ end_of_life() }} as has_age
    from kept
    inner join scenarios using (scenario)
    where
        (scenarios.migration != 'none' or kept.measure not like '%migra%')
        and not (scenarios.is_backtest and make_date(kept.ends_at, scenarios.reference_month, 1) > scenarios.data_until)
        and not (scenarios.is_backtest and kept.measure = 'population')

)

select * from in_force
