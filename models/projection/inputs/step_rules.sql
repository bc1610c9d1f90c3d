-- What the step reads for all ages of a series: its targets and limits, its controls and its pool.
with

heads as (

    select * exclude (age_from, age_until, population, counted_share, household, first_start), sum(first_start) as first_size
    from {{ ref('launch_cells') }}
    group by all

),

own_fertility as (select distinct scenario, area, year, subgroup, is_assumed from {{ ref('step_fertility') }} where is_assumed),

rules as (

    select
        {{ pass_of('heads', 'year') }} as pass,
        heads.series,
        parents.series as parent_series,
        min(case when sex = 'female' then heads.series end) over (partition by scenario, area, subgroup, year) as mother_series,
        scenario,
        area,
        year,
        subgroup,
        sex,
        year = heads.launch_year as is_first,
        heads.step_years,
        heads.open_age,
        scenarios.open_age as control_open_age,
        pools.share as pool_share,
        case sex when 'male' then scenarios.sex_ratio_at_birth else 1 end / (1 + scenarios.sex_ratio_at_birth) as sex_share,

        min(heads.series) over (partition by scenario, area, year, targets.target_group) as target_group,
        targets.target_total,
        targets.target_coverage,
        targets.target_counted,
        case when targets.is_limited and scenarios.migration_losses = 'rate' then heads.first_size end as size_behind_loss,
        case when targets.is_limited then 1 - power(1 - scenarios.migration_loss_limit, heads.step_years / 5) end
            as loss_limit,
        case
            when targets.is_limited and scenarios.migration = 'rates'
                then power(1 + scenarios.migration_gain_limit, heads.step_years / 5) - 1
        end as gain_limit,
        case heads.migration_fit when 'one_k' then 1 when 'both' then 0.5 else 0 end as one_k_share,
        targets.is_all_own,

        controls.controls_births,
        controls.controls_deaths,
        controls.controls_migrants,
        controls.controls_population,
        own_fertility.is_assumed is true as has_own_fertility,
        targets.is_assumed as has_own_target
    from {{ ref('step_targets') }} as targets
    inner join heads using (scenario, area, subgroup, sex)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('step_controls') }} as controls using (scenario, area, year)
    left join (select scenario, area as parent, subgroup, sex, series from heads) as parents
        using (scenario, parent, subgroup, sex)
    left join {{ ref('pools') }} as pools using (scenario, area, subgroup, sex)
    left join own_fertility using (scenario, area, year, subgroup)

)

select * from rules
order by pass
