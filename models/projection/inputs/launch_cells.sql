-- The cells of each projected area, closed at its own open age, with the household population that the first step ages.
-- The step joins on `series`, which numbers each scenario, area, subgroup and sex.
with

cells as (

    select
        scenario,
        area,
        areas.parent,
        areas.projected_depth,
        areas.migration_fit,
        subgroup,
        sex,
        members.is_additive,
        areas.launch_year,
        areas.step_years,
        areas.open_age,
        least(census.age_from, open_age) as age_from,
        max(census.age_until) as age_until,
        sum(census.population) as population,
        min_by(census.counted_share, census.age_from) as counted_share,
        -- Those whom the census missed are projected too, and taken off again in the ledger.
        sum(census.population - census.held) / min_by(census.counted_share, census.age_from) as household
    from {{ base_ref('census') }} as census
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)
    inner join (select * from {{ ref('stg_groups') }} where is_itself) as members using (subgroup, sex)
    where census.year = areas.launch_year and not areas.is_reference
    group by all

),

aged as (

    select
        *,
        cast(dense_rank() over (order by scenario, area, subgroup, sex) as integer) as series,
        lag(household, 1, 0) over (partition by scenario, area, subgroup, sex order by age_from)
        + case when age_from = open_age then household else 0 end as first_start
    from cells

)

select * from aged
