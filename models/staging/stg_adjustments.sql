with

staged as (

    select
        area,
        year,
        {{ stage_who() }},
        sum(change) as change
    from ({{ on_current_boundaries(study_table('adjustments'), ['change']) }}) as counts
    group by all

),

leveled as ({{ breakdown_at_level('staged', 'change', 'area, year') }})

select * from leveled
anti join {{ ref('stg_towns') }} as towns using (area)
