-- Rates are worked out for the middle of each step, which the step uses, for its ends, which the indicators show, and
-- for the date of base survival, which trends are measured from.
with

steps as (select * from {{ ref('scenario_steps') }}),

dates as (

    select scenario, cast(year as double) as at_year from steps
    union
    select scenario, midpoint as at_year from steps
    union
    select scenario, year_to as at_year from steps
    union
    select scenario, base_at as at_year from {{ base_ref('mortality_dates') }}

)

select * from dates
