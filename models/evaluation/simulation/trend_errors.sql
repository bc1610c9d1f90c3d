-- A backtest that every build can afford: how far a damped trend from the study's earlier counts missed its launch, beyond
-- what an area shares with its siblings. It tells how much harder or easier the study's areas are to foresee than others.
with

counts as (

    select * from {{ ref('stg_totals') }}
    semi join (select * from {{ ref('stg_cohort_areas') }} where is_lowest) as areas using (area)

),

pasts as (

    select * from ({{ past_trends('counts') }}) as trends
    union all
    select * from {{ ref('town_pasts') }}

),

trials as (

    select
        scenario,
        area,
        areas.parent,
        pasts.year,
        areas.town_depth is not null and (areas.host is not null or areas.town_depth > 0) as is_town,
        launch_year - pasts.year as years,
        pasts.population as size,
        size + case when is_town then weights.weight else 0.75 end * {{ own_change('size', 'years') }} as projected,
        abs(ln(projected / size)) * 10 / years as change,
        ln(launch.population / projected) as miss
    from pasts
    inner join (select launch_year, area, population from pasts where year = launch_year) as launch using (launch_year, area)
    inner join {{ ref('stg_scenarios') }} as scenarios using (launch_year)
    inner join {{ ref('trend_weights') }} as weights using (scenario)
    inner join {{ ref('stg_areas') }} as areas using (area)
    where
        scenarios.simulations > 0 and pasts.year <= launch_year - 3 and pasts.past_years is not null
        and least(pasts.population, launch.population) >= 100

)

-- Errors grow a little more slowly than the horizon.
select
    scenario,
    area,
    is_town,
    size,
    change,
    (miss - case when count(*) over siblings >= 5 then median(miss) over siblings else 0 end) * power(10 / years, 0.75) as error
from trials
window siblings as (partition by scenario, parent, year)
