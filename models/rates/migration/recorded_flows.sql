-- Recorded arrivals, departures and net migrants over one step, by the age reached. A flow without ages takes the
-- area's own residual, the rates of its nearest ancestor with ages, or the built-in schedule, scaled to its totals.
with

{% set is_flow = "event in ('in_migrants', 'out_migrants', 'net_migrants') and period like 'last %'" %}

totals as (select * from {{ base_ref('event_totals') }} where {{ is_flow }}),

breakdowns as (select * from {{ base_ref('event_breakdowns') }} where {{ is_flow }}),

cells as (

    select
        exposure.*,
        events.event,
        1 as move,
        0 as years_left
    from {{ ref('flow_exposure') }} as exposure
    inner join (
        select scenario, area, event from totals
        union
        select scenario, area, event from breakdowns
    ) as events using (scenario, area)
    semi join (
        select * from {{ ref('stg_scenarios') }}
        where migration_source = 'recorded' or migration != 'counts'
    ) as scenarios using (scenario)

),

records as (select * from breakdowns where has_age),

by_age as (
    {{ share_among_moves(
        'records', 'cells', 'model_migrants', 'case when age_until = ' ~ end_of_life() ~ ' then 0.1 else 0.5 end',
        name='yearly', on=['scenario', 'area', 'period', 'event']
    ) }}
),

aged as (select * from by_age where yearly is not null),

lenders as ({{ nearest_lender('aged', 'scenario, event, subgroup', 'stg_cohort_tree') }}),

shaped as (

    select
        by_age.* exclude (yearly),
        residuals.is_own is true and event = 'net_migrants' as has_residual,
        case
            when by_age.yearly is not null then area
            when has_residual then 'its residual'
            else coalesce(lenders.lender, 'the built-in schedule')
        end as pattern_from,
        coalesce(
            by_age.yearly,
            case when has_residual then residuals.migrants / by_age.step_years end,
            by_age.size * {{ divide('lent.yearly', 'lent.size') }},
            case when event = 'net_migrants' then 0 else by_age.model_migrants end
        ) as yearly
    from by_age
    left join {{ ref('residual_flows') }} as residuals using (scenario, area, subgroup, sex, age_from)
    left join lenders using (scenario, event, area, subgroup)
    left join (select * rename (area as lender) from aged) as lent using (scenario, event, lender, subgroup, sex, age_from)

),

margins as (

    select
        breakdowns.* exclude (subgroup, sex, age_from, age_until, yearly),
        members.subgroup,
        members.sex,
        members.is_counted,
        breakdowns.sex || ' ' || breakdowns.subgroup as margin,
        breakdowns.yearly as margin_total
    from breakdowns
    inner join {{ ref('stg_groups') }} as members
        on breakdowns.subgroup = members.given_subgroup and breakdowns.sex = members.given_sex
    where not breakdowns.has_age

),

on_margins as (

    select
        shaped.* replace (
            {{ control(
                'yearly', 'margin_total', by='scenario, area, event, margin',
                weight='abs(yearly)', fallback='model_migrants', counted='is_counted'
            ) }} as yearly
        ),
        shaped.pattern_from = area or margins.margin is not null as is_covered
    from shaped
    left join margins using (scenario, area, event, subgroup, sex)

),

flows as (

    select
        scenario,
        area,
        event,
        subgroup,
        cells.sex,
        cells.age_from,
        cells.pattern_from,
        cells.step_years * {{ control(
            'cells.yearly', 'totals.yearly', by='scenario, area, event',
            weight='abs(cells.yearly)', fallback='cells.model_migrants', counted='subgroups.is_additive'
        ) }} as migrants
    from on_margins as cells
    inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)
    left join (select scenario, area, event, yearly from totals) as totals using (scenario, area, event)
    -- A subgroup that no record covers has no gross flows, and its net migrants stay its residual.
    where event = 'net_migrants' or totals.yearly is not null or cells.is_covered

)

select * from flows
