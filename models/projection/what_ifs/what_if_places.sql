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
        least(own.end_population, own.counted_population) as own_population,
        rates.survival_ratio,
        rates.births_per_start,
        rates.births_per_end,
        rates.births_per_death
    from {{ ref('cohort_step') }} as own
    inner join {{ ref('step_inputs') }} as rates using (scenario, area, year, subgroup, sex, age_from)
    inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)
    semi join (
        select scenario, areas.area from reached inner join areas using (top_area) where areas.is_lowest
    ) as lowest using (scenario, area)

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
