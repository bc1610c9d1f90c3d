with

staged as (

    select
        area,
        year,
        {{ stage_who() }},
        sum(population) as population
    from ({{ on_current_boundaries(study_table('population'), ['population']) }}) as counts
    group by all

),

layered as (

    select
        *,
        {{ layer() }} as layer
    from staged

),

counts as ({{ without_subtotals('layered', 'area, year, layer') }})

select * from counts
