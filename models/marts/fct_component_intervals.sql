{{ config(alias='component_intervals') }}

with

components as (

    select
        scenario,
        area,
        year as start_year,
        year_to as year,
        unnest(['births', 'deaths']) as component,
        unnest([births, deaths]) as population
    from {{ ref('fct_component_totals') }}

)

select * rename (start_year as year, year as year_to) from ({{ drawn_intervals('component', 'components') }}) as drawn
order by scenario, area, start_year, component, probability
