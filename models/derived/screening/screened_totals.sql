-- The sums that the screens look at. A sum is null where the open age hides its ages.
with

summed as (

    select
        scenario,
        area,
        year,
        is_counted,
        sum(people) as population,
        sum(people) filter (where age_from = 0 and open_age >= 5) as under_5,
        sum(people) filter (where age_from < 15 and open_age >= 15) as under_15,
        sum(people) filter (where age_from = 20 and open_age >= 25) as aged_20_24,
        sum(people) filter (where age_from >= 65) as from_65,
        sum(people) filter (where age_from >= 85) as from_85,
        sum(females) filter (where age_from between 15 and 44 and open_age >= 45) as women_15_44,
        sum(females) filter (where age_from between 20 and 44 and open_age >= 45) as women_20_44,
        sum(males - females) filter (where age_from between 20 and 44 and open_age >= 45) as extra_men_20_44,
        sum(males - females) filter (where age_from between 45 and 69 and open_age >= 70) as extra_men_45_69
    from {{ ref('screened_ages') }}
    group by all

),

sized as (

    select
        *,
        max(year) filter (where is_counted) over series as launch_year,
        -- In a smaller area, chance alone gives odd ages and large swings.
        greatest(population, max_by(population, year) filter (where is_counted) over series) >= 5000 as is_sizeable
    from summed
    window series as (partition by scenario, area)

)

select * from sized
