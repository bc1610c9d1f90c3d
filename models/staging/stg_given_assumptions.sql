-- Each scenario's assumptions: its own rows, and the common rows that none of its own overlaps in time.
-- Events add to each other, so none replaces another.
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
        measure in ('extra_migrants', 'new_homes', 'new_jobs') as is_event,
        is_event or measure in (
            'housing_units', 'jobs', 'vacancy_rate', 'unemployment_rate', 'commuting_ratio', 'population_ceiling'
        ) as is_what_if,
        scenario is null as is_common,
        year as starts_at,
        case
            when measure = 'population' then year
            when is_count or is_event then coalesce(year_to, year + 1)
            else coalesce(year_to, year)
        end as ends_at,
        value
    from {{ with_variants('assumptions') }}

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
            and not own.is_event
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
    inner join (select scenario, source from {{ ref('stg_settings') }} where setting = 'migration') as closing using (scenario)
    where
        -- A closed scenario takes the what-ifs that are meant for it.
        case
            when scenarios.migration != 'none' then true
            when kept.is_what_if then not (kept.is_common and closing.source = 'scenario')
            else kept.measure not like '%migra%'
        end
        and not (scenarios.is_backtest and make_date(kept.ends_at, scenarios.reference_month, 1) > scenarios.data_until)
        and not (scenarios.is_backtest and kept.measure = 'population')

)

select * from in_force
