-- What the residual method starts from: the launch by single age, and the life table's L(x), both closed at the open age.
with

series as (

    select
        series.*,
        scenarios.launch_year as year,
        scenarios.open_age,
        scenarios.college_adjustment,
        scenarios.college_pattern
    from {{ ref('single_year_series') }} as series
    inner join {{ ref('single_year_scenarios') }} as scenarios using (scenario)
    where series.is_residual

),

ages as (

    select
        series.* exclude (life_table),
        least(tables.age, series.open_age) as age,
        least(tables.age // 5 * 5, series.open_age) as age_from,
        sum(tables.person_years) as person_years
    from series
    inner join {{ ref('life_table_ages') }} as tables using (life_table)
    group by all

),

launch as (

    select
        series,
        age,
        ages.college_adjustment,
        ages.college_pattern,
        ages.person_years,
        groups.population * coalesce(shares.share, case when age = ages.open_age then 1 else 0.2 end) as population
    from ages
    inner join {{ ref('series_groups') }} as groups using (series, year, age_from)
    left join {{ ref('launch_single_ages') }} as shares using (scenario, area, subgroup, sex, age)

)

select * from launch
