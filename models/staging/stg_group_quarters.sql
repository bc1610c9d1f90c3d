with

staged as (

    select
        area,
        coalesce(facility, '') as facility,
        min(opened) over (partition by area, facility) as opened,
        year,
        coalesce(cast(is_projected as boolean), false) as is_projected,
        {{ stage_who() }},
        population
    from ({{ on_current_boundaries(study_table('group_quarters'), ['population']) }}) as counts

),

leveled as ({{ breakdown_at_level('staged', 'population', 'area, facility, year, is_projected') }})

select * from leveled
