-- Every indicator, for each subgroup, each combined group and all together.
with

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
        weights.given_subgroup as subgroup,
        levels.indicator,
        sum(levels.value * weights.weight) / sum(weights.weight) as value
    from levels
    inner join {{ ref('group_weights') }} as weights using (scenario, area, subgroup, sex)
    group by all
    union all by name
    select * from {{ ref('vital_rates') }}
    unpivot (value for indicator in (columns(* exclude (scenario, area, subgroup, year))))
    union all by name
    select * from {{ ref('age_structure') }}
    unpivot (value for indicator in (columns(* exclude (scenario, area, subgroup, year))))

)

select * from indicators
