-- Totals that fall or rise by more than any US county's did from 1990 to 2020. A parent only sums such areas.
with

totals as (

    select totals.*, scenarios.migration = 'none' as is_closed
    from {{ ref('screened_totals') }} as totals
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    semi join (select * from {{ ref('stg_cohort_areas') }} where is_lowest) as areas using (area)

),

changes as (

    select
        later.*,
        earlier.year as since,
        earlier.population as before,
        later.population / earlier.population as value,
        format(
            'from {:,.0f} people in {} to {:,.0f} in {}', earlier.population, earlier.year, later.population, later.year
        ) as detail
    from totals as later
    inner join totals as earlier using (scenario, area)
    -- Only projected changes are judged: a boom or a bust in the past is no reason to expect another.
    where earlier.year between later.year - 30 and later.year - 1 and earlier.year >= later.launch_year

),

decades as (

    select
        last.*,
        greatest(middle.population / first.population, last.population / middle.population) as value,
        format(
            'from {:,.0f} people in {} to {:,.0f} in {} and {:,.0f} in {}',
            first.population, first.year, middle.population, middle.year, last.population, last.year
        ) as detail
    from totals as last
    inner join totals as middle on (last.scenario, last.area, last.year - 10) = (middle.scenario, middle.area, middle.year)
    inner join totals as first on (last.scenario, last.area, last.year - 20) = (first.scenario, first.area, first.year)
    where first.population >= 5000 and not last.is_closed and not last.is_counted

),

figures as (

    {{ screen('population_collapses', 'total', 'since', low='case when before >= 5000 then 0.5 else 1 / 3 end') }}
    from changes
    where before >= 100 and not is_closed
    union all
    {{ screen('population_explodes', 'total', 'since', high='case when before >= 5000 then 4.5 else 10 end') }}
    from changes
    where population >= 1000
    union all
    {{ screen('decline_persists', 'total', 'year - 20', low=0.75) }} from decades

)

{{ beyond_limits('figures') }}
