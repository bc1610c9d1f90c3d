-- Single ages of the lowest-level areas, before assumed counts are met and the yearly totals are fitted.
with

series as (select * from {{ ref('single_year_series') }} where is_lowest),

ages as (

    select series, year, age, population from {{ ref('residual_years') }}
    union all
    select series, year, age, population from {{ ref('karup_king') }}
    anti join (select * from series where leader is not null) as led using (series)
    union all
    select series, year, age, population from {{ ref('raked_step_years') }}
    union all
    select
        series,
        year,
        age,
        age_total * coalesce({{ divide('population', 'sum(population) over (partition by leader_series, year, age)') }}, 0)
            as population
    from {{ ref('raking_tables') }}
    where not is_step_year

),

cells as (

    select
        series,
        series.scenario,
        series.area,
        cast(ages.year as integer) as year,
        series.subgroup,
        series.sex,
        cast(ages.age as integer) as age,
        ages.population
    from ages
    inner join series using (series)

)

select * from cells
