-- Group quarters at the launch and at the end of each step. They do not age: only a plan changes them.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

launch as (

    select census.*
    from {{ ref('census') }} as census
    inner join scenarios on census.scenario = scenarios.scenario and census.year = scenarios.launch_year

),

quarters as (

    select records.*
    from {{ ref('group_quarters_records') }} as records
    inner join scenarios on records.scenario = scenarios.scenario and records.year >= scenarios.launch_year

),

cells as (

    select launch.* replace (dates.year as year)
    from launch
    inner join (select distinct scenario, area, year from quarters) as dates using (scenario, area)

),

prorated as (
    {{ prorate('quarters', 'population', 'cells', 'population', on=['scenario', 'area', 'year'], name='residents') }}
),

-- Residents beyond the launch count were left out at the launch, and stay out.
within_count as (

    select * replace (greatest(residents - (given_group_quarters - group_quarters), 0) as residents)
    from prorated
    where residents is not null

),

residents as ({{ with_parents('within_count', 'residents') }})

select * from residents
