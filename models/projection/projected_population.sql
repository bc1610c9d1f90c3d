-- The population of every projected area's own run, from the launch on. Lowest-level areas are rounded along the tree
-- of areas, then subgroups, sexes and ages, so that each level is within one person and all sums agree.
with

subgroups as (

    select
        members.subgroup,
        members.is_additive,
        coalesce(given.part_of, members.subgroup) as combined
    from (select distinct subgroup, is_additive from {{ ref('stg_groups') }}) as members
    left join {{ ref('subgroups') }} as given using (subgroup)

),

cells as (

    select
        scenario,
        cells.area,
        scenarios.launch_year as year,
        cells.subgroup,
        cells.sex,
        cells.age_from,
        cells.age_until,
        cells.population
    from {{ ref('launch_cells') }} as cells
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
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
        {{ round_along(
            'cells.population',
            by='cells.scenario, cells.year, areas.top_area, case when not areas.is_lowest then area end,
                case when not subgroups.is_additive then subgroup end',
            order_by='areas.tree_order, subgroups.combined, subgroup, cells.sex, cells.age_from'
        ) }} as population_rounded
    from cells
    inner join {{ ref('stg_areas') }} as areas using (area)
    inner join subgroups using (subgroup)

)

select * from rounded
