-- The areas as the base, the rates and the step see them: without towns, so that their hosts are of the lowest level.
with

areas as (select * from {{ ref('stg_areas') }}),

hosted as (

    select * exclude (town_depth, host, cohort_area)
        replace (is_lowest or area in (select towns.host from areas as towns where towns.host is not null) as is_lowest)
    from areas
    where town_depth is null

)

select *, is_lowest and projected_depth > 0 as is_local from hosted
