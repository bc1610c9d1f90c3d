{{ config(description='Every lowest-level area with ages must have one row for each year, subgroup, sex and age.') }}

with

expected as (

    select
        scenarios.scenario,
        areas.area,
        (select count(*) from {{ ref('stg_groups') }} as members where members.is_itself and members.is_additive)
        * (1 + scenarios.open_age // scenarios.step_years)
        * (1 + (scenarios.horizon_year - scenarios.launch_year) // scenarios.step_years) as expected_cells
    from {{ ref('stg_scenarios') }} as scenarios
    cross join {{ ref('stg_areas') }} as areas
    left join {{ ref('stg_totals') }} as counted on areas.area = counted.area and scenarios.launch_year = counted.year
    left join {{ base_ref('area_sizes') }} as hosts on scenarios.scenario = hosts.scenario and areas.cohort_area = hosts.area
    where
        areas.is_lowest and areas.cohort_area is not null
        and (not scenarios.is_backtest or (hosts.size is not null and counted.area is not null))

),

published as (

    select
        scenario,
        area,
        count(population_rounded) as published_rows,
        count(distinct hash(year, subgroup, sex, age_from)) as published_cells
    from {{ keyed('fct_population') }}
    group by all

)

select * from expected
full join published using (scenario, area)
where not coalesce(expected_cells = published_cells and published_cells = published_rows, false)
