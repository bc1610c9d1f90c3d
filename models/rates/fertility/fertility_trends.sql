-- What carries an area's base fertility forward: the line through its own censuses, or its ratio to its parent.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

areas as (select * from {{ ref('scenario_areas') }}),

census as (

    select
        census.*,
        census.census_year = scenarios.launch_year as is_base
    from {{ ref('census_fertility') }} as census
    inner join scenarios using (scenario)

),

regressions as (

    select
        scenario,
        area,
        subgroup,
        age_from,
        regr_slope(fertility_rate, census_year) as slope
    from census
    where has_ages
    group by all
    having count(*) > 1

),

pairs as (

    select
        census.*,
        parents.fertility_rate as parent_rate,
        {{ divide('sum(census.fertility_rate) over schedule', 'sum(parents.fertility_rate) over schedule') }}
            as overall_ratio
    from census
    inner join areas using (scenario, area)
    inner join (select * rename (area as parent) from census) as parents
        using (scenario, parent, census_year, subgroup, age_from)
    -- An earlier census says something of the ratio only if both areas have births for it.
    where census.is_base or (census.has_births and parents.has_births)
    window schedule as (partition by scenario, area, census_year, subgroup)
    qualify dense_rank() over (partition by scenario, area order by census_year desc) <= areas.ratio_censuses

),

ratios as (

    select
        scenario,
        area,
        subgroup,
        age_from,
        avg(coalesce({{ divide('fertility_rate', 'parent_rate') }}, overall_ratio, 1)) as ratio_to_parent,
        count(*) > 1 as is_averaged
    from pairs
    group by all

),

trends as (

    select
        scenario,
        area,
        subgroup,
        age_from,
        census.age_until,
        census.fertility_rate as base_rate,
        sum(census.fertility_rate * (census.age_until - age_from)) over (partition by scenario, area, subgroup) as base_total,
        census.pattern_from is null as has_built_in_ages,
        census.differential,
        census.level_from is not null as rests_on_births,
        ratios.ratio_to_parent,
        ratios.is_averaged,
        case
            when scenarios.fertility_trend = 'regression' and not areas.is_local then regressions.slope
            when scenarios.fertility_trend = 'parent' and areas.parent is null then regressions.slope
        end as slope
    from census
    inner join scenarios using (scenario)
    inner join areas using (scenario, area)
    left join regressions using (scenario, area, subgroup, age_from)
    left join ratios using (scenario, area, subgroup, age_from)
    where census.is_base

)

select * from trends
