with

people as (

    select
        scenario,
        area,
        year,
        sum(population) as population,
        sum(household_population) as household_population
    from {{ ref('share_bases') }}
    where is_published
    group by all

),

households as (select scenario, area, year, sum(households) as households from {{ ref('fct_households') }} group by all),

summed as (

    select
        scenario,
        tree.ancestor as area,
        year,
        sum(people.population) as population,
        sum(people.population - people.household_population) as institutional_population,
        sum(people.household_population) as household_population,
        sum(households.households) as households,
        {{ divide('sum(people.household_population)', 'sum(households.households)') }} as mean_size
    from people
    left join households using (scenario, area, year)
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    where not tree.ancestor_is_reference
    group by all
    having count(households.households) = count(*)

)

select * from summed
order by scenario, area, year
