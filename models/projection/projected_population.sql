-- The population of every projected area's own run, from the launch on. Lowest-level areas are rounded along the tree
-- of areas, then subgroups, sexes and ages, so that each level is within one person and all sums agree.
-- An overlapping group takes its parts as they were rounded, and rounds the rest, so that it never has fewer than they.
with

subgroups as (select * from {{ ref('stg_subgroups') }}),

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

),

rounded as (

    select
        cells.* replace (coalesce(bounds.population, cells.population) as population),
        areas.is_lowest,
        subgroups.is_additive,
        {{ round_from_the_top('coalesce(bounds.population - bounds.in_parts, cells.population)', 'cells.age_from') }}
            as rest_rounded
    from cells
    inner join {{ ref('stg_areas') }} as areas using (area)
    inner join subgroups using (subgroup)
    left join {{ ref('overlap_bounds') }} as bounds using (scenario, area, year, subgroup, sex, age_from)

),

parts as ({{ overlap_sums('rounded', 'age_from', 'rest_rounded') }}),

with_parts as (

    select
        rounded.*,
        cast(rounded.rest_rounded + coalesce(parts.in_parts, 0) as bigint) as population_rounded
    from rounded
    left join parts using (scenario, area, year, subgroup, sex, age_from)

)

select * from with_parts
