-- The people of the what-ifs by single age. An event's migrants come in its own year, and others evenly through the step.
-- Births and deaths follow the people who are there to have them.
with

ledger as (select * from {{ keyed('what_if_ledger') }} semi join {{ ref('single_year_scenarios') }} as split using (scenario)),

later as (select cast(unnest(range(1, 6)) as integer) as years),

-- The migrants who are still to come after each year of the step.
events as (

    select
        scenario, area, year, subgroup, sex, age_from, later.years,
        sum(migrants) as migrants,
        sum(migrants * {{ clamp('(ends_at - year - later.years) / (ends_at - starts_at)', 0, 1) }}) as to_come
    from {{ ref('event_migrants') }}
    semi join ledger using (scenario, area)
    cross join later
    group by all

),

moves as (

    select
        ledger.*,
        years,
        case
            when abs(events.migrants) > abs(net_migrants) then net_migrants * (1 - events.to_come / events.migrants)
            else coalesce(events.migrants - events.to_come, 0) + (net_migrants - coalesce(events.migrants, 0)) * years / 5
        end as arrived
    from ledger
    cross join later
    left join events using (scenario, area, year, subgroup, sex, age_from, years)

),

progress as (

    select
        scenario,
        area,
        year,
        years,
        sum(abs(start_population) + abs(arrived)) as present,
        coalesce({{ divide(
            'sum(present) over (partition by scenario, area, year order by years)',
            'sum(present) over (partition by scenario, area, year)'
        ) }}, years / 5) as share
    from moves
    group by scenario, area, year, years

),

cohorts as (

    select
        series.series,
        year + years as year,
        moves.age_from as age_reached,
        start_population + arrived + (births - deaths + adjustment) * progress.share as added
    from moves
    inner join progress using (scenario, area, year, years)
    inner join {{ ref('single_year_series') }} as series using (scenario, area, subgroup, sex)
    where years < 5
    union all
    select series, year, age_from as age_reached, added from {{ ref('series_groups') }}
    where added != 0

),

ages as (

    select
        own.*,
        least((own.age + (5 - (own.year - scenarios.launch_year) % 5) % 5) // 5 * 5, scenarios.open_age) as age_reached
    from {{ ref('own_single_years') }} as own
    inner join {{ ref('single_year_scenarios') }} as scenarios using (scenario)

),

weighed as (

    select
        series, year, age_reached, ages.age, ages.is_assumed, cohorts.added,
        ages.population + greatest(cohorts.added, 1e-9) as weight
    from ages
    inner join cohorts using (series, year, age_reached)

)

select series, year, age, added * weight / sum(weight) over (partition by series, year, age_reached) as population
from weighed
qualify not is_assumed
