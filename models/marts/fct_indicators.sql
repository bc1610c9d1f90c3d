{{ config(alias='indicators') }}

with

-- Subgroups weigh by their launch population.
weights as (

    select
        census.scenario,
        census.area,
        census.subgroup,
        census.sex,
        sum(census.population) + 1e-9 as weight
    from {{ base_ref('census') }} as census
    inner join {{ ref('stg_scenarios') }} as scenarios
        on census.scenario = scenarios.scenario and census.year = scenarios.launch_year
    group by all

),

levels as (

    select
        * exclude (life_expectancy),
        'life_expectancy_' || sex as indicator,
        life_expectancy as value
    from {{ ref('life_expectancy') }}
    union all by name
    select
        * exclude (total_fertility),
        'female' as sex,
        'total_fertility' as indicator,
        total_fertility as value
    from {{ ref('total_fertility') }}

),

indicators as (

    select
        scenario,
        area,
        levels.year,
        levels.indicator,
        sum(levels.value * weights.weight) / sum(weights.weight) as value
    from levels
    inner join weights using (scenario, area, subgroup, sex)
    semi join (select * from {{ ref('stg_groups') }} where is_additive) as members using (subgroup)
    semi join (select * from {{ ref('stg_areas') }} where not is_reference) as areas using (area)
    group by all
    union all by name
    select * from {{ ref('vital_rates') }} unpivot (value for indicator in (columns(* exclude (scenario, area, year))))
    union all by name
    select * from {{ ref('age_structure') }} unpivot (value for indicator in (columns(* exclude (scenario, area, year))))

)

select * from indicators
order by scenario, area, indicator, year
