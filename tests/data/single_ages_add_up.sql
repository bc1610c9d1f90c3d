{{ config(description='No single age may be negative, and in step years they must add up to their groups, rounded too.') }}

with

-- An overlapping group takes its parts as they were rounded, so its own rounding is that of the rest.
parts as ({{ overlap_sums(ref('single_year_population'), 'age', 'population - population_rounded') }}),

summed as (

    select
        scenario,
        ages.area,
        ages.year,
        ages.subgroup,
        ages.sex,
        ages.age // scenarios.step_years * scenarios.step_years as age_from,
        min(least(ages.population, ages.population_rounded)) as smallest,
        max(abs(ages.population - ages.population_rounded - coalesce(parts.in_parts, 0))) as largest_rounding,
        sum(ages.population) as summed,
        sum(ages.population_rounded) as summed_rounded
    from {{ ref('single_year_population') }} as ages
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    left join parts using (scenario, area, year, subgroup, sex, age)
    group by all

),

groups as (

    select population.* from {{ ref('projected_population') }} as population
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where population.is_lowest and population.year <= scenarios.single_years_until

)

select * from summed
full join groups using (scenario, area, year, subgroup, sex, age_from)
where
    not coalesce(isfinite(summed.summed) and summed.smallest >= 0 and summed.largest_rounding < 1.000001, false)
    or abs(summed.summed - groups.population) > 1e-5 + 1e-13 * groups.population
    or summed.summed_rounded != groups.population_rounded
