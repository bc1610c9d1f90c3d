with

areas as (select * from {{ study_table('areas') }}),

places as (

    select
        area,
        bool_or(distance = 0 and ancestor_is_reference) as is_reference,
        max(distance) as depth,
        max(distance) filter (where not ancestor_is_reference) as projected_depth,
        max_by(ancestor, distance) filter (where not ancestor_is_reference) as top_area,
        list(ancestor order by distance desc) as path
    from {{ ref('stg_area_ancestors') }}
    group by area

),

parents as (select distinct parent as area from areas),

described as (

    select
        areas.area,
        coalesce(areas.name, areas.area) as name,
        areas.parent,
        areas.level,
        areas.land_area,
        places.is_reference,
        places.depth,
        places.projected_depth,
        places.top_area,
        not places.is_reference and parents.area is null as is_lowest,
        towns.town_depth,
        towns.host,
        case when towns.area is null then areas.area else towns.host end as cohort_area,
        row_number() over (order by places.path) as tree_order
    from areas
    inner join places using (area)
    left join parents using (area)
    left join {{ ref('stg_towns') }} as towns using (area)

)

select * from described
