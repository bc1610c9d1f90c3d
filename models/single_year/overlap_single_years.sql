-- Each group is split into single ages by itself, so an overlapping one is brought between its parts and everyone again.
with

cells as (

    select * from {{ ref('fitted_single_years') }}
    semi join {{ ref('overlap_members') }} as members using (scenario, area)

),

bounds as ({{ overlap_sums('cells', 'age', 'population') }}),

overlapping as (

    select
        cells.series,
        year,
        age,
        cells.age_from,
        cells.population,
        bounds.in_parts,
        bounds.in_everyone
    from cells
    inner join bounds using (scenario, area, year, subgroup, sex, age)

),

bounded as ({{ within_bounds('overlapping', by='series, year, age_from') }})

select * from bounded
