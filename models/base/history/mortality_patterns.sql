-- How an area's mortality by age departs from its standard life table: by its own deaths by age, or else as its
-- nearest ancestor's does. A thin age leans on the ages around it, and those on all ages together.
with

pooled as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        sum(recorded_deaths * usual_share) as recorded,
        sum(standard_deaths) as standard
    from {{ ref('deaths_by_move') }}
    where is_mortality_base and recorded_deaths is not null
    group by scenario, area, subgroup, sex, age_from
    qualify sum(recorded) over (partition by scenario, area) > 0

),

broadened as (

    select
        pooled.*,
        scenarios.thin_count,
        sum(pooled.recorded) over all_ages as all_recorded,
        sum(pooled.standard) over all_ages as all_standard,
        sum(pooled.recorded) over near_ages as near_recorded,
        sum(pooled.standard) over near_ages as near_standard
    from pooled
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    window
        all_ages as (partition by scenario, pooled.area, pooled.subgroup, pooled.sex),
        near_ages as (
            partition by scenario, pooled.area, pooled.subgroup, pooled.sex
            order by pooled.age_from range between 5 preceding and 5 following
        )

),

measured as (

    select
        scenario,
        area as lender,
        subgroup,
        sex,
        age_from,
        {{ credible_ratio('all_recorded', 'all_standard', 'thin_count') }} as overall,
        overall * {{ credible_ratio('near_recorded', 'near_standard * overall', 'thin_count') }} as near,
        near * {{ credible_ratio('recorded', 'standard * near', 'thin_count') }} as pattern,
        greatest(recorded, standard * near) < thin_count as is_thin
    from broadened

),

own as (

    select * exclude (overall, near), false as is_implied from measured
    union all by name
    select * rename (area as lender), false as is_thin, true as is_implied from {{ ref('implied_mortality') }}
    anti join pooled using (scenario, area)

),

offers as (select scenario, lender as area, subgroup, sex from own),

lenders as ({{ nearest_lender('offers', 'scenario, subgroup, sex', 'stg_cohort_tree') }}),

patterns as (

    select
        scenario,
        area,
        subgroup,
        sex,
        own.age_from,
        lender,
        lenders.distance,
        own.pattern,
        own.is_thin,
        own.is_implied
    from lenders
    inner join (
        select * exclude (lender) from {{ ref('standard_life_tables') }}
        where period = 'base'
    ) as standards using (scenario, area, subgroup, sex)
    inner join own using (scenario, lender, subgroup, sex)
    -- A life table that is nearer than the lender says more about the area.
    where lenders.distance <= standards.distance

)

select * from patterns
