-- Where the earlier counts of each changed area go. One that still exists keeps what it does not give away.
with

given as (

    select
        old_area,
        area,
        coalesce(year, 9999) as year,
        coalesce(weight, 1) as weight,
        old_area in (select areas.area from {{ study_table('areas') }} as areas) as still_exists
    from {{ study_table('area_changes') }}

),

changes as (

    select
        old_area,
        area,
        year,
        case when still_exists then weight else weight / sum(weight) over (partition by old_area) end as weight
    from given
    where old_area != area
    union all
    select
        old_area,
        old_area as area,
        min(year) as year,
        greatest(1 - sum(weight), 0) as weight
    from given
    where still_exists and old_area != area
    group by old_area

)

select * from changes
