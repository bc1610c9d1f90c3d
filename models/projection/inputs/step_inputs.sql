-- Everything that the cohort step reads, one row for each cohort and step.
with

bound as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from,
        max_by(assumption, has_age) filter (where measure = 'births') as births_assumption,
        max_by(assumption, has_age) filter (where measure = 'deaths') as deaths_assumption,
        max_by(assumption, has_age) filter (where measure = 'population') as population_assumption
    from {{ ref('assumed_cells') }}
    where measure in ('births', 'deaths', 'population')
    group by all

),

assumed_fertility as (

    select distinct scenario, area, year, subgroup, is_assumed from {{ ref('step_fertility') }}
    where is_assumed

),

inputs as (

    select
        -- An area takes each step one pass after its parent, so both of the rows that it reads are in the pass before.
        cast(steps.step + cells.projected_depth as integer) as pass,
        scenario,
        area,
        cells.parent,
        year,
        steps.year_to,
        subgroup,
        sex,
        age_from,
        cells.age_until,
        least(age_from + cells.step_years, cells.open_age) as next_age,
        least(age_from, scenarios.open_age) as control_age,
        cells.is_additive,
        cells.counted_share,
        pools.pool,
        pools.share as pool_share,
        case when steps.step = 1 then cells.first_start end as launch_population,

        migration.survival_ratio,
        migration.survival_source,
        migration.migrant_exposure,

        coalesce(fertility.births_per_start, 0) as births_per_start,
        coalesce(fertility.births_per_end, 0) as births_per_end,
        coalesce(fertility.births_per_death, 0) as births_per_death,
        case sex when 'male' then scenarios.sex_ratio_at_birth else 1 end / (1 + scenarios.sex_ratio_at_birth) as sex_share,

        migration.source as migration_source,
        migration.net_migration_rate,
        migration.net_migrants,
        migration.draw_rate,
        migration.is_gross,
        migration.in_migrants,
        migration.in_migration_rate,
        reference.population as reference_population,
        migration.out_migrants,
        migration.out_migration_rate,
        ages.model_migration_rate,
        ages.model_movers,

        targets.target_group,
        targets.target_total,
        targets.target_coverage,
        targets.target_counted,
        case when targets.is_limited and scenarios.migration_losses = 'rate' then cells.first_start end as size_behind_loss,
        case when targets.is_limited then 1 - power(1 - scenarios.migration_loss_limit, cells.step_years / 5) end
            as loss_limit,
        case
            when targets.is_limited and scenarios.migration = 'rates'
                then power(1 + scenarios.migration_gain_limit, cells.step_years / 5) - 1
        end as gain_limit,
        case cells.migration_fit when 'one_k' then 1 when 'both' then 0.5 else 0 end as one_k_share,
        -- A cohort with an assumption of its own is fitted only if all in its group have one.
        not migration.is_own_assumption or targets.is_all_own as is_fitted,

        bound.births_assumption,
        bound.deaths_assumption,
        bound.population_assumption,
        controls.controls_births,
        controls.controls_deaths,
        controls.controls_migrants,
        controls.controls_population,
        bound.births_assumption is not null or assumed_fertility.is_assumed is true as holds_births,
        bound.deaths_assumption is not null or migration.survival_source in ('assumption', 'life expectancy') as holds_deaths,
        migration.is_own_assumption or targets.is_assumed as holds_migrants,
        bound.population_assumption is not null as holds_population
    from {{ ref('step_migration') }} as migration
    inner join {{ ref('launch_cells') }} as cells using (scenario, area, subgroup, sex, age_from)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('scenario_steps') }} as steps using (scenario, year)
    inner join {{ ref('scenario_ages') }} as ages using (scenario, age_from)
    inner join {{ ref('step_controls') }} as controls using (scenario, area, year)
    inner join {{ ref('step_targets') }} as targets using (scenario, area, year, subgroup, sex)
    left join {{ ref('step_fertility') }} as fertility using (scenario, area, year, subgroup, sex, age_from)
    left join {{ ref('step_reference') }} as reference using (scenario, area, year, subgroup, sex, age_from)
    left join {{ ref('pools') }} as pools using (scenario, area, subgroup, sex)
    left join assumed_fertility using (scenario, area, year, subgroup)
    left join bound using (scenario, area, year, subgroup, sex, age_from)

)

select * from inputs
order by pass
