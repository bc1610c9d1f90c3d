{{ config(description='Each breakdown of the population must cover every age once, up to an open age.') }}

with

given as (select area, year, {{ stage_who() }} from {{ given_table('population') }} where age is not null)

select
    *,
    lag(age_until, 1, 0) over by_age as expected_age_from
from given
window by_age as (partition by area, year, subgroup, sex order by age_from, age_until)
qualify
    (age_from != expected_age_from and age_from < {{ end_of_life() }} - 1)
    or (lead(age_from) over by_age is null and age_until != {{ end_of_life() }})
