-- The two counts that the baselines of a launch rest on, by sex and five-year group.
with

launches as (select distinct baseline_scenario as scenario, launch_year, open_age from {{ ref('scored_years') }}),

counts as (

    select
        launches.launch_year,
        area,
        census.sex,
        least(census.age_from // 5 * 5, launches.open_age) as age_from,
        launches.open_age,
        classes.past_years,
        sum(census.population) filter (where census.year = launches.launch_year) as population,
        sum(census.population) filter (where census.year = launches.launch_year - classes.past_years) as past_population
    from {{ base_ref('census') }} as census
    inner join launches using (scenario)
    inner join {{ ref('area_classes') }} as classes using (scenario, area)
    semi join (select * from {{ ref('stg_areas') }} where is_lowest) as areas using (area)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    group by all

)

select * from counts
