with recursive

areas as (

    select
        area,
        parent,
        coalesce(cast(is_reference as boolean), false) as is_reference
    from {{ study_table('areas') }}

),

climbed as (

    select
        area,
        area as ancestor,
        parent,
        is_reference as ancestor_is_reference,
        0 as distance
    from areas
    union all
    select
        climbed.area,
        areas.area as ancestor,
        areas.parent,
        areas.is_reference as ancestor_is_reference,
        climbed.distance + 1 as distance
    from climbed
    inner join areas on climbed.parent = areas.area
    -- A cycle of parents must end in a failed test, not in an endless query.
    where climbed.distance < 50

)

select * exclude (parent) from climbed
