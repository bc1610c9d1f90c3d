-- Each single age's share of its five-year group at the launch, from the area's own rows or else its children's.
{{ config(tags=['whole_study']) }}

with

scenarios as (select * from {{ ref('single_year_scenarios') }}),

records as (

    select records.* from {{ base_ref('population_records') }} as records
    inner join scenarios on records.scenario = scenarios.scenario and records.year = scenarios.launch_year

),

own_detail as (

    select
        scenario,
        area,
        count(distinct age_from) filter (where age_from <= 65) = 66 as has_single_ages,
        bool_or(age_from between 16 and 19) and bool_or(age_from between 21 and 24) as has_college_ages
    from records
    group by all

),

-- Each lowest-level area stands in for the parents that have no rows.
sources as (

    select scenario, area, area as ancestor from own_detail
    union all
    select scenario, area, ancestor from ({{ areas_to_sum('own_detail', 'scenario') }}) as summed

),

ages as (

    select
        scenario,
        sources.ancestor as area,
        members.subgroup,
        members.sex,
        least(pieces.age, scenarios.open_age) as age,
        least(pieces.age // 5 * 5, scenarios.open_age) as age_from,
        bool_and(own_detail.has_single_ages) as has_single_ages,
        bool_and(own_detail.has_college_ages) as has_college_ages,
        sum(pieces.population) as population
    from {{ base_ref('population_pieces') }} as pieces
    inner join scenarios using (scenario)
    inner join sources using (scenario, area)
    inner join own_detail using (scenario, area)
    inner join {{ ref('stg_groups') }} as members on pieces.subgroup = members.given_subgroup and pieces.sex = members.given_sex
    where pieces.year = scenarios.launch_year
    group by all

),

shares as (

    select
        * exclude (population),
        {{ divide('population', 'sum(population) over (partition by scenario, area, subgroup, sex, age_from)') }} as share
    from ages

)

select * from shares
