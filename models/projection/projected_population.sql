-- The population of every projected area's own run, from the launch on. Lowest-level areas are rounded along the tree
-- of areas, then subgroups, sexes and ages, so that each level is within one person and all sums agree.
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
        cells.*,
        areas.is_lowest,
        subgroups.is_additive,
        {{ round_from_the_top('cells.population', 'cells.age_from') }} as population_rounded
    from cells
    inner join {{ ref('stg_areas') }} as areas using (area)
    inner join subgroups using (subgroup)

)

select * from rounded
