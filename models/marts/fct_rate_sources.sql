{{ config(alias='rate_sources') }}

with

survival as (

    select
        scenario,
        area,
        subgroup,
        sex,
        coalesce(standards.lender, 'built-in') as life_table_from,
        case when patterns.is_implied then 'the counts' else coalesce(patterns.lender, life_table_from) end as death_ages_from,
        case when levels.is_own then area else coalesce(levels.lender, death_ages_from) end as deaths_from,
        case
            when areas.is_local and scenarios.local_survival = 'parent' then 'parent'
            when assignments.model is not null then 'model life table ' || assignments.model
            else 'own'
        end as base_survival
    from {{ base_ref('mortality_levels') }} as levels
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    inner join (select * from {{ base_ref('standard_life_tables') }} where period = 'base') as standards
        using (scenario, area, subgroup, sex)
    left join (select * from {{ base_ref('mortality_patterns') }} where age_from = 0) as patterns
        using (scenario, area, subgroup, sex)
    left join {{ ref('model_table_assignments') }} as assignments using (scenario, area, subgroup)
    where not areas.is_reference

),

fertility as (

    select
        census.scenario,
        census.area,
        census.subgroup,
        min(coalesce(census.pattern_from, 'built-in')) as mother_ages_from,
        min(coalesce(census.level_from, 'children counted')) as births_from
    from {{ ref('census_fertility') }} as census
    inner join {{ ref('stg_scenarios') }} as scenarios
        on census.scenario = scenarios.scenario and census.census_year = scenarios.launch_year
    group by all

)

select
    survival.*,
    fertility.mother_ages_from,
    fertility.births_from,
    migration.lender as migration_from
from survival
left join fertility using (scenario, area, subgroup)
left join (select * from {{ ref('base_migration') }} where age_from = 0) as migration using (scenario, area, subgroup, sex)
