-- Which subgroups are parts of an overlapping group, as white Hispanics are of all Hispanics. No count in a tree of areas
-- may say otherwise.
{{ config(tags=['whole_study']) }}

with

counts as (

    select
        counts.*,
        areas.top_area,
        areas.is_lowest
    from {{ ref('overlap_counts') }} as counts
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)

),

-- A subgroup may be merely smaller. So it must also have been split off a combined group, or be the whole of the
-- overlapping group in five cells: chance would then have made it the larger in some.
candidates as (

    select
        scenario,
        top_area,
        overlapping_group,
        subgroup,
        count(*) filter (where population > 0 and abs(population - overlapping_population) < 1e-6) as ties,
        round(sum(population), 6) as size
    from counts
    inner join {{ ref('stg_subgroups') }} as subgroups using (subgroup)
    where is_given
    group by all
    having bool_and(population < overlapping_population + 1e-6) and size > 0 and (count(subgroups.part_of) > 0 or ties >= 5)

),

stacked as (

    select
        scenario,
        top_area,
        overlapping_group,
        subgroup,
        sum(counts.population) over (
            partition by scenario, area, year, overlapping_group, sex, age_from
            order by candidates.ties desc, candidates.size desc, subgroup
        ) < counts.overlapping_population + 1e-6 as fits
    from counts
    inner join candidates using (scenario, top_area, overlapping_group, subgroup)
    where counts.is_given

),

-- Several parts must fit together. The likeliest are taken first.
parts as (

    select scenario, top_area, overlapping_group, subgroup from stacked
    group by all
    having bool_and(fits)

),

launch as (

    select
        counts.*,
        parts.subgroup is not null as is_part
    from counts
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    semi join parts as with_parts using (scenario, top_area, overlapping_group)
    left join parts using (scenario, top_area, overlapping_group, subgroup)
    where counts.is_lowest and counts.year = scenarios.launch_year

),

-- An area that is launched outside the bounds, as one with no count of the group is, is left as it was given.
outside as (

    select scenario, area, overlapping_group from launch
    group by scenario, area, overlapping_group, sex, age_from
    having max(overlapping_population) not between sum(population * cast(is_part as integer)) - 1e-6 and sum(population) + 1e-6

),

members as (

    select distinct scenario, area, overlapping_group, subgroup, is_part from launch
    anti join outside using (scenario, area, overlapping_group)

)

select members.* replace (areas.area as area) from members
inner join {{ ref('stg_areas') }} as areas on members.area = areas.cohort_area
