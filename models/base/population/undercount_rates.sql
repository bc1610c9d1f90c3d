-- The share that each census missed, from the nearest area and year with rates. The most specific row wins.
with

given as (

    select
        area as ancestor,
        coalesce(year, 0) as rate_year,
        {{ stage_who() }},
        undercount_rate
    from {{ study_table('undercount') }}

),

dates as (select distinct scenario, area, year from {{ ref('population_counts') }}),

covered as (

    select
        scenario,
        area,
        dates.year,
        members.subgroup,
        members.sex,
        ages.age_from,
        first(
            given.undercount_rate
            order by
                tree.distance, case when given.rate_year = 0 then 0.5 else abs(given.rate_year - dates.year) end,
                given.rate_year, given.age_until - given.age_from, members.detail desc
        ) as undercount_rate
    from dates
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_cohort_tree') }} as tree using (area)
    inner join given using (ancestor)
    inner join {{ ref('stg_groups') }} as members on given.subgroup = members.given_subgroup and given.sex = members.given_sex
    inner join {{ ref('scenario_ages') }} as ages using (scenario)
    where
        given.rate_year <= scenarios.launch_year
        and ages.age_from + ages.step_years // 2 >= given.age_from and ages.age_from + ages.step_years // 2 < given.age_until
    group by all

)

select * from covered
