with

staged as (

    select
        area,
        year,
        {{ stage_who() }},
        change
    from {{ ref('adjustments') }}

),

leveled as ({{ breakdown_at_level('staged', 'change', 'area, year') }})

select * from leveled
