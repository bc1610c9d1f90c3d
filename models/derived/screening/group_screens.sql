-- Five-year groups unlike those of any US county of 5,000 from 1990 to 2020.
with

totals as ({{ totals_screened_by_age() }}),

ages as (

    select ages.*, totals.launch_year
    from {{ ref('screened_ages') }} as ages
    inner join totals using (scenario, area, year)

),

sexes as (

    select
        *,
        males / females as value,
        format(
            '{:,.0f} males and {:,.0f} females aged {} in {}', males, females,
            {{ age_label(age_until='case when age_from = open_age then ' ~ end_of_life() ~ ' else age_from + 5 end') }}, year
        ) as detail
    from ages
    where people >= 10

),

neighbours as (

    select
        *,
        lag(people) over by_age as younger,
        lead(people) over by_age as older,
        people / sqrt(younger * older) as value
    from ages
    where age_from between 30 and 75 and age_from < open_age
    window by_age as (partition by scenario, area, year order by age_from)

),

bulges as (

    select
        *,
        format(
            '{:,.0f} people aged {}-{} in {}, between groups of {:,.0f} and {:,.0f}',
            people, age_from, age_from + 4, year, younger, older
        ) as detail
    from neighbours

),

figures as (

    {{ screen('sexes_unbalanced', 'ages', low=0.35, high=12, figure='age_from') }} from sexes where age_from < 65
    union all
    {{ screen('sexes_unbalanced', 'ages', high=2, figure='age_from') }} from sexes where age_from >= 65
    union all
    {{ screen('age_bulge', 'ages', low=0.64, high=1.5) }} from bulges

)

{{ beyond_limits('figures') }}
