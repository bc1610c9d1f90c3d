-- The method's own run of every lowest-level area that a what-if can reach, with the rates that added people take.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

areas as (select * from {{ ref('stg_areas') }}),

reached as (

    select scenario, areas.top_area from {{ ref('stg_what_ifs') }} inner join areas using (area)
    union
    select scenario, areas.top_area from scenarios cross join areas
    where scenarios.migration_change != 0

),

own as (

    select scenario, area, year, year_to, subgroup, sex, age_from, births, deaths, end_population as population
    from {{ keyed('town_ledger') }}
    union all
    select scenario, area, year, year_to, subgroup, sex, age_from, births, deaths, least(end_population, counted_population)
    from {{ ref('cohort_step') }}

),

cells as (

    select
        scenario,
        area,
        year,
        own.year_to,
        subgroup,
        sex,
        age_from,
        subgroups.is_additive,
        own.births as own_births,
        own.deaths as own_deaths,
        own.population as own_population,
        rates.survival_ratio,
        rates.births_per_start,
        rates.births_per_end,
        rates.births_per_death
    from own
    inner join (select * from areas where is_lowest) as lowest using (area)
    semi join reached using (scenario, top_area)
    inner join (select * rename (area as cohort_area) from {{ ref('step_inputs') }}) as rates
        using (scenario, cohort_area, year, subgroup, sex, age_from)
    inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)

),

-- Newcomers belong to the subgroups as the area's people of their age and sex do.
mixed as (

    select *, own_population + 0.001 * sum(own_population) over (partition by scenario, area, year, subgroup) + 1e-9 as mix
    from cells

)

select
    * exclude (mix),
    mix / sum(mix) filter (where is_additive) over (partition by scenario, area, year, sex, age_from) as subgroup_share,
    sum(own_population) filter (where is_additive) over (partition by scenario, area, year) as area_population
from mixed
