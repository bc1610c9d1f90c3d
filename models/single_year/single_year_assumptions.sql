-- The populations assumed for years between steps, in the order in which they are met: the lowest area first, and in
-- one area the narrowest count. Counts within the open age are added up, and are of use only if they cover it.
with

scenarios as (select * from {{ ref('single_year_scenarios') }}),

counts as (

    select
        scenario,
        given.area,
        given.starts_at as year,
        given.subgroup,
        given.sex,
        least(given.age_from, scenarios.open_age) as age_from,
        case when given.age_from < scenarios.open_age then given.age_until else {{ end_of_life() }} end as age_until,
        sum(given.value) as total,
        bool_and(given.age_until <= scenarios.open_age)
        or sum(given.age_until - given.age_from) = {{ end_of_life() }} - min(least(given.age_from, scenarios.open_age))
            as is_usable
    from {{ ref('stg_assumptions') }} as given
    inner join scenarios using (scenario)
    where
        given.measure = 'population' and given.starts_at between scenarios.launch_year and scenarios.last_year
        and (given.starts_at - scenarios.launch_year) % 5 != 0
    group by all

),

ordered as (

    select
        row_number() over (order by scenario, area, year, subgroup, sex, age_from, age_until) as assumption,
        counts.*,
        dense_rank() over (
            partition by scenario, areas.top_area, year, is_usable
            order by areas.depth desc, age_until - age_from, members.detail desc
        ) as pass
    from counts
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    inner join (select distinct given_subgroup as subgroup, given_sex as sex, detail from {{ ref('stg_groups') }}) as members
        using (subgroup, sex)
    where not areas.is_reference

)

select * from ordered
