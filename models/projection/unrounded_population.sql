-- `rest` is what is rounded: all of a cell, or what an overlapping group has beyond its parts.
{{ config(materialized='ephemeral') }}

with

cells as (

    select
        scenario,
        cells.area,
        cells.launch_year as year,
        cells.subgroup,
        cells.sex,
        cells.age_from,
        cells.age_until,
        cells.population
    from {{ ref('launch_cells') }} as cells
    union all
    select towns.* from {{ keyed('town_cells') }} as towns
    semi join (select scenario, launch_year as year from {{ ref('stg_scenarios') }}) as launch using (scenario, year)
    union all
    select
        scenario,
        area,
        year_to as year,
        subgroup,
        sex,
        age_from,
        age_until,
        end_population as population
    from {{ ref('ledger') }}

)

select
    cells.* replace (coalesce(bounds.population, cells.population) as population),
    coalesce(bounds.population - bounds.in_parts, cells.population) as rest
from cells
left join {{ ref('overlap_bounds') }} as bounds using (scenario, area, year, subgroup, sex, age_from)
