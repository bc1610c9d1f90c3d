-- A chart that groups by name would add up the thirty counties that are called Washington.
{{ config(tags=['whole_study']) }}

with

areas as (select * from {{ ref('stg_areas') }}),

placed as (

    select
        areas.area,
        case
            when areas.projected_depth = 0 and count(*) over (partition by lower(areas.name)) = 1 then areas.name
            when parents.name != parents.area and not ends_with(areas.name, ', ' || parents.name)
                then areas.name || ', ' || parents.name
            else areas.name
        end as place
    from areas
    left join areas as parents on areas.parent = parents.area
    where not areas.is_reference

),

named as (

    select
        area,
        -- Some tools ignore case.
        case when count(*) over (partition by lower(place)) = 1 then place else place || ' (' || area || ')' end
            as display_name
    from placed

)

select * from named
