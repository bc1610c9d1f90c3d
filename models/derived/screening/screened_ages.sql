-- The counts up to the launch and the published population after it, as one series in five-year groups up to 85+.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

cells as (

    select scenario, area, year, sex, age_from, population from {{ base_ref('census') }} as census
    inner join scenarios using (scenario)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    semi join (select * from {{ ref('stg_cohort_areas') }} where not is_reference) as areas using (area)
    where census.year < scenarios.launch_year
    union all
    select scenario, area, year, sex, age_from, population from {{ published_population() }} as published
    inner join scenarios using (scenario)
    anti join {{ ref('stg_towns') }} as towns using (area)
    where published.is_additive and ((year - scenarios.launch_year) % 5 = 0 or year = scenarios.horizon_year)

),

grouped as (

    select
        scenario,
        cells.area,
        cells.year,
        cells.year <= scenarios.launch_year as is_counted,
        least(scenarios.open_age // 5 * 5, 85) as open_age,
        least(cells.age_from // 5 * 5, scenarios.open_age // 5 * 5, 85) as age_from,
        sum(case when cells.sex = 'male' then cells.population else 0 end) as males,
        sum(case when cells.sex = 'female' then cells.population else 0 end) as females,
        sum(cells.population) as people
    from cells
    inner join scenarios using (scenario)
    group by all

)

select * from grouped
