-- Where a top area has no deaths recorded, the fall of its cohorts from age 70 stands in for them: few of the old move far.
with

recorded as (

    select scenario, area, period from {{ ref('event_totals') }}
    where event = 'deaths'
    union
    select scenario, area, period from {{ ref('event_breakdowns') }}
    where event = 'deaths'

),

implied as (

    select
        scenario,
        area,
        period,
        moves.subgroup,
        moves.sex,
        moves.age_from,
        periods.is_mortality_base,
        sum(moves.start_size - moves.end_size) as deaths,
        sum(moves.standard_deaths) as standard
    from {{ ref('deaths_by_move') }} as moves
    inner join {{ ref('history_periods') }} as periods using (scenario, area, period)
    semi join (select * from {{ ref('base_scenarios') }} where old_age_residual = 'mortality') as scenarios using (scenario)
    semi join (select * from {{ ref('stg_cohort_areas') }} where projected_depth = 0) as tops using (area)
    anti join recorded using (scenario, area, period)
    where not periods.is_stand_in and periods.cohort_open_age >= 75 and moves.age_from >= 70
    group by all

)

select * from implied
