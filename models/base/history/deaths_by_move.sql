-- Deaths recorded by age or by cohort, as deaths of each move, beside those that the standard life table would give.
with

moves as (

    select
        *,
        {{ death_ratio('standard_survival') }} * (start_size + end_size) / 2 as standard_deaths
    from {{ ref('history_moves') }}

),

records as (select * from {{ ref('event_breakdowns') }} where event = 'deaths' and has_age),

shared as ({{ share_among_moves('records', 'moves', 'standard_deaths', 'share_before', name='yearly') }}),

deaths as (

    select
        shared.* exclude (yearly, share_before),
        periods.is_mortality_base,
        coalesce(pandemic.usual_share, 1) as usual_share,
        periods.steps * shared.step_years as years,
        shared.yearly * years as recorded_deaths
    from shared
    inner join {{ ref('history_periods') }} as periods using (scenario, area, period)
    left join {{ ref('pandemic_deaths') }} as pandemic using (scenario, area, period)

)

select * from deaths
