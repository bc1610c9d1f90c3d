-- How each series gets its single ages. A lowest-level area launched in single ages follows its own cohorts. Any other
-- is split by Karup-King, and raked to its nearest ancestor that was launched in single ages.
with

scenarios as (select * from {{ ref('single_year_scenarios') }}),

areas as (select * from {{ ref('stg_areas') }} where not is_reference),

capable as (

    select distinct scenario, area
    from {{ ref('launch_single_ages') }} as launch
    inner join scenarios using (scenario)
    semi join areas using (area)
    where launch.has_single_ages and scenarios.single_year_method = 'residual'

),

leaders as ({{ nearest_lender('capable', 'scenario') }}),

lowest as (

    select
        scenario,
        area,
        leaders.lender as leader
    from scenarios
    cross join areas
    left join leaders using (scenario, area)
    where areas.is_lowest

),

needed as (

    select * from lowest
    union
    select scenario, leader as area, leader from lowest
    where leader is not null

),

series as (

    select
        row_number() over (order by scenario, area, subgroup, sex) as series,
        scenario,
        area,
        subgroup,
        sex,
        areas.is_lowest,
        cohort_area,
        coalesce(needed.leader = area, false) as is_residual,
        needed.leader,
        standards.life_table
    from needed
    inner join areas using (area)
    inner join (select * rename (area as cohort_area) from {{ base_ref('standard_life_tables') }}) as standards
        using (scenario, cohort_area)
    where standards.period = 'base'

)

select * from series
