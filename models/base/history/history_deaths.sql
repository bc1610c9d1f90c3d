-- The deaths of each move, shaped by the area's own breakdown or the borrowed pattern, and scaled to its recorded totals.
with

shaped as (

    select
        moves.*,
        moves.standard_deaths * coalesce(patterns.pattern, 1) as patterned_deaths,
        coalesce(moves.recorded_deaths, patterned_deaths) / moves.years as yearly_deaths,
        coalesce(patterns.pattern, 1) as pattern
    from {{ ref('deaths_by_move') }} as moves
    left join {{ ref('mortality_patterns') }} as patterns using (scenario, area, subgroup, sex, age_from)

),

margins as (select * from {{ ref('event_breakdowns') }} where event = 'deaths' and not has_age),

totals as (select * from {{ ref('event_totals') }} where event = 'deaths'),

on_margins as (
    {{ scale_to('margins', 'yearly', 'shaped', 'yearly_deaths', on=['scenario', 'area', 'period'], also_by=['move']) }}
),

on_totals as (
    {{ scale_to('totals', 'yearly', 'on_margins', 'yearly_deaths', on=['scenario', 'area', 'period'], also_by=['move']) }}
),

recorded as (

    select scenario, area, period, true as is_recorded from totals
    union
    select scenario, area, period, true as is_recorded from {{ ref('event_breakdowns') }}
    where event = 'deaths'

),

deaths as (

    select
        on_totals.* exclude (yearly_deaths, recorded_deaths, standard_deaths, years),
        case when recorded.is_recorded then on_totals.yearly_deaths * on_totals.years end as deaths
    from on_totals
    left join recorded using (scenario, area, period)

)

select * from deaths
