-- Every projected area's own run as a census would count it: group quarters added back, and the undercount taken off.
-- Both stay at their ages while cohorts pass through, so what a cohort gains or loses by them is an adjustment.
-- So is what keeps an overlapping group between its parts and everyone. The what-ifs add to the lowest level.
with

differences as (

    select scenario, area, year, subgroup, sex, age_from, held as difference
    from {{ base_ref('group_quarters_by_step') }}
    union all
    select scenario, area, year_to as year, subgroup, sex, age_from, counted_population - end_population as difference
    from {{ ref('cohort_step') }}
    where counted_population != end_population
    union all
    select scenario, area, launch_year as year, subgroup, sex, age_from, household * (counted_share - 1) as difference
    from {{ ref('launch_cells') }}
    where counted_share != 1
    union all
    select scenario, area, year, subgroup, sex, age_from, moved as difference
    from {{ ref('overlap_bounds') }}
    where moved != 0

),

cells as (

    select
        differences.*,
        scenarios.step_years,
        coalesce(areas.open_age, scenarios.open_age) as open_age
    from differences
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    left join {{ ref('scenario_areas') }} as areas using (scenario, area)

),

at_start as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        least(cells.age_from + step_years, open_age) as age_from,
        sum(difference) as difference
    from cells
    group by all

),

at_end as (

    select
        scenario,
        area,
        year as year_to,
        subgroup,
        sex,
        least(cells.age_from, open_age) as age_from,
        sum(difference) as difference
    from cells
    group by all

),

steps as (

    select * from {{ keyed('town_ledger') }}
    union all
    select
        scenario, area, year, year_to, subgroup, sex, age_from, age_until,
        start_population, births, deaths, net_migrants, in_migrants, out_migrants, transfers, adjustment, end_population
    from {{ ref('cohort_step') }}

),

ledger as (

    select
        scenario,
        area,
        year,
        year_to,
        subgroup,
        sex,
        age_from,
        steps.age_until,
        {{ not_negative('steps.start_population + coalesce(added.start_population, 0) + coalesce(at_start.difference, 0)') }}
            as start_population,
        steps.births + coalesce(added.births, 0) as births,
        steps.deaths + coalesce(added.deaths, 0) as deaths,
        steps.net_migrants + coalesce(added.net_migrants, 0) as net_migrants,
        steps.in_migrants + case when added.net_migrants > 0 then added.net_migrants else 0 end as in_migrants,
        steps.out_migrants - case when added.net_migrants < 0 then added.net_migrants else 0 end as out_migrants,
        steps.transfers,
        steps.adjustment + coalesce(added.adjustment, 0) + coalesce(at_end.difference, 0) - coalesce(at_start.difference, 0)
            as adjustment,
        {{ not_negative('steps.end_population + coalesce(added.end_population, 0) + coalesce(at_end.difference, 0)') }}
            as end_population
    from steps
    left join at_start using (scenario, area, year, subgroup, sex, age_from)
    left join at_end using (scenario, area, year_to, subgroup, sex, age_from)
    left join {{ keyed('what_if_ledger') }} as added using (scenario, area, year, year_to, subgroup, sex, age_from)

)

select * from ledger
