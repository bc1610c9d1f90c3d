-- The mean size of each cohort at the start of the base period's steps, which is what a flow is a rate on.
-- An area with one count has that count.
with

moves as (

    select
        moves.*,
        -- The projection moves the household population only.
        moves.start_size * coalesce({{ divide('census.household', 'census.corrected') }}, 1) as household_size
    from {{ base_ref('history_moves') }} as moves
    inner join {{ base_ref('history_periods') }} as periods using (scenario, area, period)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    left join (
        select scenario, area, year as launch_year, subgroup, sex, age_until as age_from, household, corrected
        from {{ base_ref('census') }}
    ) as census using (scenario, area, launch_year, subgroup, sex, age_from)
    where
        scenarios.migration != 'none'
        and (periods.is_stand_in or moves.year_to > scenarios.launch_year - scenarios.migration_pattern_years)
    qualify
        not bool_or(not periods.is_stand_in) over (partition by scenario, area)
        or (scenarios.migration = 'counts' and not periods.is_stand_in)

),

cohorts as (

    select
        scenario,
        moves.area,
        windows.period,
        moves.subgroup,
        moves.sex,
        age_from,
        moves.age_until,
        moves.step_years,
        avg(moves.household_size) as size,
        -- Those born in the step are there for half of it.
        (size + 1e-6) * ages.model_migration_rate * case when age_from = 0 then 0.5 else 1 end as model_migrants
    from moves
    inner join {{ ref('scenario_ages') }} as ages using (scenario, age_from)
    inner join {{ base_ref('flow_windows') }} as windows using (scenario)
    where windows.is_whole
    group by
        scenario, moves.area, windows.period, moves.subgroup, moves.sex, age_from, moves.age_until, moves.step_years,
        ages.model_migration_rate

)

select * from cohorts
