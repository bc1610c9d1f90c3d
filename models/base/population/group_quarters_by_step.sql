-- Group quarters at the launch and at the end of each step: the declared residents, and all who are held at their ages.
-- Only a plan changes them.
{{ config(tags=['whole_study']) }}

with

scenarios as (select * from {{ ref('base_scenarios') }}),

launch as (

    select census.*
    from {{ ref('census') }} as census
    inner join scenarios on census.scenario = scenarios.scenario and census.year = scenarios.launch_year

),

dates as (

    select scenario, launch_year as year from scenarios
    union all
    select scenario, year_to as year from {{ ref('scenario_steps') }} semi join scenarios using (scenario)

),

records as (select * from {{ ref('group_quarters_records') }} semi join dates using (scenario, year)),

declared as ({{ with_parents('records', ['residents', 'held']) }}),

cells as (

    select launch.* replace (dates.year as year)
    from launch
    inner join dates using (scenario)
    where launch.held > 0 or (launch.scenario, launch.area) in (select (declared.scenario, declared.area) from declared)

),

-- Residents beyond the launch count were left out at the launch, and stay out.
residents as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from,
        greatest(cells.group_quarters + coalesce(declared.residents, 0) - cells.given_group_quarters, 0) as residents,
        greatest(cells.held + coalesce(declared.held, 0) - cells.given_held, 0) as held
    from cells
    left join declared using (scenario, area, year, subgroup, sex, age_from)

)

select * from residents
where residents + held > 0
