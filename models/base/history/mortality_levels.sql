-- The factor on the borrowed mortality that makes expected deaths equal the area's recorded ones in the base period.
-- An area with few deaths or none leans on its nearest ancestor with some.
with

groups as (

    select
        scenario,
        area,
        subgroup,
        sex,
        sum(deaths * usual_share) as recorded,
        sum(patterned_deaths) as expected
    from {{ ref('history_deaths') }}
    where is_mortality_base and deaths is not null
    group by all

),

shapes as (

    select
        scenario,
        area,
        subgroup,
        sex,
        least(standards.distance, patterns.distance) as shape_distance
    from {{ ref('standard_life_tables') }} as standards
    left join (select distinct scenario, area, subgroup, sex, distance from {{ ref('mortality_patterns') }}) as patterns
        using (scenario, area, subgroup, sex)
    where standards.period = 'base'

),

-- Only an ancestor that shares the area's borrowed shape has a factor on the same scale.
borrowed as (

    select
        scenario,
        area,
        subgroup,
        sex,
        min_by(ancestor, tree.distance) as lender,
        min_by(
            {{ credible_ratio('lenders.recorded', 'lenders.expected', 'scenarios.thin_count') }}, tree.distance
        ) as level
    from shapes
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_cohort_tree') }} as tree using (area)
    inner join (select * rename (area as ancestor) from groups) as lenders using (scenario, ancestor, subgroup, sex)
    where tree.distance between 1 and shapes.shape_distance
    group by all

),

compared as (

    select
        scenario,
        area,
        subgroup,
        sex,
        scenarios.thin_count,
        borrowed.lender,
        groups.recorded,
        coalesce(borrowed.level, 1) as borrowed_level,
        groups.expected * borrowed_level as expected,
        sum(groups.recorded) over (partition by scenario, area) as area_recorded,
        sum(groups.expected * borrowed_level) over (partition by scenario, area) as area_expected
    from shapes
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    left join borrowed using (scenario, area, subgroup, sex)
    left join groups using (scenario, area, subgroup, sex)

),

levels as (

    select
        scenario,
        area,
        subgroup,
        sex,
        recorded is not null as is_own,
        lender,
        recorded is not null and (
            greatest(area_recorded, area_expected) < case when lender is null then 1 else 15 end * thin_count or area_recorded = 0
        ) as is_thin,
        {{ credible_ratio('area_recorded', 'area_expected', 'thin_count') }} as own_ratio,
        case when lender is null then own_ratio else {{ mortality_ratio('area_recorded', 'area_expected', 'thin_count') }} end
            as area_ratio,
        -- No death at all gives no measure of mortality.
        case
            when area_recorded = 0 then 1
            else area_ratio * {{ credible_ratio('recorded', 'expected * own_ratio', 'thin_count') }}
        end as ratio,
        -- No real place is further than this from its ancestor. Deaths that say so are missing or have other boundaries.
        -- A place can be far less healthy than a life table from elsewhere, though.
        ratio < 0.4 or (ratio > 3 and lender is not null) as is_bounded,
        is_bounded or (lender is not null and not is_thin and own_ratio not between 0.4 and 3) as is_far,
        borrowed_level * case when is_bounded then {{ clamp('ratio', 0.4, 3) }} else ratio end as level
    from compared

)

select * exclude (own_ratio, area_ratio, ratio) from levels
