{{ config(alias='household_intervals') }}

with

households as (select scenario, area, year, households as population from {{ ref('summary_households') }})

select * from ({{ drawn_intervals("'households'", 'households') }}) as drawn
order by scenario, area, year, probability
