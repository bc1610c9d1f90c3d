-- The population of every projected area's own run, from the launch on. Lowest-level areas are rounded along the tree
-- of areas, then subgroups, sexes and ages, so that each level is within one person and all sums agree.
-- An overlapping group takes its parts as they were rounded, and rounds the rest, so that it never has fewer than they.
with

rounded as (

    select
        cells.* exclude (rest),
        areas.is_lowest,
        subgroups.is_additive,
        {{ round_from_the_top('cells.rest', 'cells.age_from') }} as rest_rounded
    from {{ ref('unrounded_population') }} as cells
    {{ rounding_joins('carried_fractions') }}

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
