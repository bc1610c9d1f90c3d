-- Where rates are combined, subgroups weigh by their launch population.
with

launch as (

    select
        census.scenario,
        census.area,
        census.subgroup,
        census.sex,
        sum(census.population) + 1e-9 as population
    from {{ base_ref('census') }} as census
    inner join {{ ref('stg_scenarios') }} as scenarios
        on census.scenario = scenarios.scenario and census.year = scenarios.launch_year
    semi join (select * from {{ ref('stg_cohort_areas') }} where not is_reference) as areas using (area)
    group by all

),

weights as (

    select
        scenario,
        launch.area,
        members.given_subgroup,
        subgroup,
        launch.sex,
        launch.population as weight
    from launch
    inner join {{ group_members() }} as members using (subgroup)

)

select * from weights
