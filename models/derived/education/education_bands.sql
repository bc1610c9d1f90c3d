-- The age groups in which an area's education is known, on the scenario's ages. Cohorts can be followed only from one of
-- these to the next: within one, the differences between ages are an artefact of spreading it evenly.
with

scenarios as (select * from {{ ref('stg_scenarios') }} where education_method = 'dynamic'),

observations as (select * from {{ ref('share_observations') }} where kind = 'education'),

-- An area's ages are those of its own rows and of their patterns, or those of the areas that it is the sum of.
sources as (

    select scenario, area, unnest([area, pattern_area]) as source from observations
    union
    select scenario, ancestor as area, area as source
    from observations
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    anti join (select scenario, area as ancestor from observations) as given using (scenario, ancestor)

),

bounds as (

    select distinct scenario, area as source, unnest([0, age_from, age_until]) as bound
    from {{ ref('stg_shares') }}
    where kind = 'education' and is_observed

),

-- A bound inside one of the scenario's age groups sets that group apart from both its neighbours.
cuts as (

    select distinct
        scenario,
        sources.area,
        scenarios.open_age,
        least(
            scenarios.step_years * (unnest([bounds.bound, bounds.bound + scenarios.step_years - 1]) // scenarios.step_years),
            scenarios.open_age
        ) as cut
    from sources
    inner join bounds using (scenario, source)
    inner join scenarios using (scenario)

),

spans as (

    select *, lead(cut, 1, open_age) over (partition by scenario, area order by cut) as next_cut from cuts

),

-- A group of more than ten years holds no one cohort, so it is taken as five-year groups that are all alike.
starts as (

    select scenario, area, cut as age_from from spans
    union
    select scenario, area, open_age as age_from from spans
    union
    select scenario, area, cast(unnest(range(cut // 5 * 5 + 5, next_cut, 5)) as integer) as age_from
    from spans
    where next_cut - cut > 10

),

bands as (

    select
        *,
        lead(age_from, 1, {{ end_of_life() }}) over by_age as age_until,
        lag(age_from) over by_age as younger_from
    from starts
    window by_age as (partition by scenario, area order by age_from)

)

select * from bands
