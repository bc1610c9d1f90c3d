with

ages as (

    select
        scenario,
        area,
        members.given_subgroup,
        year,
        age_from,
        age_until,
        sum(population) as people,
        sum(population) filter (where sex = 'male') as males,
        sum(population) filter (where sex = 'female') as females,
        sum(sum(population)) over (partition by scenario, area, members.given_subgroup, year order by age_from) as so_far,
        sum(sum(population)) over (partition by scenario, area, members.given_subgroup, year) / 2 as half
    from {{ published_population() }}
    inner join {{ group_members() }} as members using (subgroup)
    group by scenario, area, members.given_subgroup, year, age_from, age_until

),

summed as (

    select
        scenario,
        area,
        given_subgroup as subgroup,
        year,
        sum(people) as everyone,
        sum(males) as all_males,
        sum(females) as all_females,
        sum(people) filter (where age_from < 15) as young,
        case when max(age_from) >= 65 then sum(people) filter (where age_from between 15 and 64) end as working,
        sum(people) filter (where age_from >= 65) as old,
        -- People are taken to be spread evenly over a group, and over the first five years of the open age.
        min_by(age_from + least(age_until - age_from, 5) * (1 - (so_far - half) / people), age_from)
        filter (where so_far >= half and people > 0) as median_age
    from ages
    group by all

),

structure as (

    select
        summed.scenario,
        area,
        summed.subgroup,
        summed.year,
        summed.median_age,
        {{ divide('100 * summed.all_males', 'summed.all_females') }} as sex_ratio,
        {{ divide('100 * summed.young', 'summed.working') }} as young_dependency_ratio,
        {{ divide('100 * summed.old', 'summed.working') }} as old_age_dependency_ratio,
        young_dependency_ratio + old_age_dependency_ratio as total_dependency_ratio,
        {{ divide('summed.everyone', 'land.land_area') }} as density
    from summed
    inner join {{ ref('land_areas') }} as land using (area)

)

select * from structure
