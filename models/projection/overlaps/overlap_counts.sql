-- Each subgroup's counts beside each overlapping group's, in the ages that the overlapping group was given in. Finer ages
-- were split by a pattern, and are no evidence of who is within whom.
with

subgroups as (select * from {{ ref('stg_subgroups') }}),

census as (select * from {{ base_ref('census') }}),

given as (

    select distinct scenario, area, year, subgroup, age_from from {{ base_ref('population_records') }}
    semi join (select * from subgroups where not is_additive) as overlapping using (subgroup)

),

overlapping as (

    select
        census.*,
        given.age_from as given_age
    from census
    semi join (select * from subgroups where not is_additive) as overlapping using (subgroup)
    asof left join given using (scenario, area, year, subgroup, age_from)

),

counts as (

    select
        scenario,
        area,
        year,
        overlapping.subgroup as overlapping_group,
        census.subgroup,
        sex,
        min(age_from) as age_from,
        overlapping.given_age is not null as is_given,
        sum(census.population) as population,
        sum(overlapping.population) as overlapping_population
    from overlapping
    inner join census using (scenario, area, year, sex, age_from)
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    inner join subgroups on census.subgroup = subgroups.subgroup
    where subgroups.is_additive and not areas.is_reference
    group by scenario, area, year, overlapping.subgroup, census.subgroup, sex, overlapping.given_age

)

select * from counts
