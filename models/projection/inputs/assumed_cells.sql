-- The assumed count that governs each cell: the most specific one with ages, and the most specific one without.
with

covered as (

    select
        scenario,
        area,
        counts.year,
        counts.measure,
        counts.has_age,
        cells.series,
        cells.subgroup,
        cells.sex,
        cells.age_from,
        counts.assumption,
        counts.household_total as total,
        counts.coverage,
        members.is_counted,
        cells.first_start,
        counts.has_age = bool_or(counts.has_age) over (partition by cells.series, counts.year, counts.measure, cells.age_from)
            as is_finest
    from {{ ref('assumed_counts') }} as counts
    inner join {{ ref('stg_groups') }} as members
        on counts.subgroup = members.given_subgroup and counts.sex = members.given_sex
    inner join {{ ref('launch_cells') }} as cells using (scenario, area)
    where
        members.subgroup = cells.subgroup and members.sex = cells.sex
        and cells.age_from >= counts.age_from and cells.age_from < counts.age_until
        and (counts.measure != 'births' or cells.age_from = 0)
    qualify row_number() over (
        partition by cells.series, counts.year, counts.measure, counts.has_age, cells.age_from
        order by members.detail desc, counts.age_until - counts.age_from, counts.assumption
    ) = 1

)

select * from covered
