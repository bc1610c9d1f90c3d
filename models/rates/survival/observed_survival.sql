-- Base survival over one step, before any smoothing: the standard life table, bent and scaled to the area's deaths.
with

standards as (select * from {{ base_ref('standard_life_tables') }} where period = 'base'),

observed as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        standard.age_until,
        {{ survival_ratio(death_ratio('standard.survival_ratio') ~ ' * coalesce(patterns.pattern, 1) * levels.level') }}
            as survival_ratio,
        levels.is_own or standards.distance = 0 as has_own_data
    from standards
    inner join {{ base_ref('life_table_ratios') }} as standard using (scenario, life_table)
    inner join {{ base_ref('mortality_levels') }} as levels using (scenario, area, subgroup, sex)
    left join {{ base_ref('mortality_patterns') }} as patterns using (scenario, area, subgroup, sex, age_from)

)

select * from observed
