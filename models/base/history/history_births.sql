-- The births of each past step. Without records they are those that would leave the children counted.
with

newborn as (

    select
        scenario,
        moves.area,
        moves.period as history_period,
        (moves.year_to - moves.step_years) || '-' || moves.year_to as period,
        moves.move,
        moves.subgroup,
        moves.sex,
        0 as age_from,
        {{ end_of_life() }} as age_until,
        moves.step_years,
        moves.start_size as implied_births,
        sum(moves.start_size / moves.step_years) over (
            partition by scenario, moves.area, moves.period, moves.move, moves.subgroup
        ) * case moves.sex when 'male' then scenarios.sex_ratio_at_birth else 1 end
        / (1 + scenarios.sex_ratio_at_birth) as yearly_births
    from {{ ref('history_moves') }} as moves
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('history_periods') }} as periods using (scenario, area, period)
    where moves.age_from = 0 and not periods.is_stand_in

),

margins as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        0 as age_from,
        {{ end_of_life() }} as age_until,
        sum(yearly) as yearly
    from {{ ref('event_breakdowns') }}
    where event = 'births' and subgroup != 'all'
    group by scenario, area, period, subgroup, sex, has_age
    qualify has_age = min(has_age) over (partition by scenario, area, period)

),

totals as (select * from {{ ref('event_totals') }} where event = 'births'),

on_margins as ({{ scale_to('margins', 'yearly', 'newborn', 'yearly_births', on=['scenario', 'area', 'period']) }}),

on_totals as ({{ scale_to('totals', 'yearly', 'on_margins', 'yearly_births', on=['scenario', 'area', 'period']) }}),

births as (

    select
        scenario,
        area,
        on_totals.history_period as period,
        on_totals.move,
        on_totals.subgroup,
        on_totals.sex,
        totals.yearly is not null as is_recorded,
        case when is_recorded then on_totals.yearly_births * on_totals.step_years else on_totals.implied_births end
            as births
    from on_totals
    left join totals using (scenario, area, period)

)

select * from births
