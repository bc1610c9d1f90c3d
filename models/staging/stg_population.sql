with

staged as (

    select
        area,
        year,
        {{ stage_who() }},
        population
    from {{ ref('population') }}

),

layered as (

    select
        *,
        {{ layer() }} as layer
    from staged

),

counts as ({{ without_subtotals('layered', 'area, year, layer') }})

select * from counts
