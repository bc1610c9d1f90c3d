-- The weight of their own trends that would have carried the towns best from the earlier dates to the launch. It leans on a
-- fifth by as much as thirty trials would, and more where they span under five years, over which any trend lasts.
{{ config(tags=['whole_study']) }}

with

pasts as (select * from {{ ref('town_pasts') }}),

trials as (

    select
        pasts.*,
        areas.parent,
        areas.host is null and areas.town_depth = 0 as is_top,
        launch.population as counted,
        {{ own_change('pasts.population', '(launch_year - pasts.year)') }} as change,
        {{ swing_weight('pasts.population', '(launch_year - pasts.year)') }} as swing
    from pasts
    inner join (select launch_year, area, population from pasts where year = launch_year) as launch using (launch_year, area)
    inner join {{ ref('stg_areas') }} as areas using (area)
    where pasts.year < launch_year and (areas.is_lowest or not is_top)

),

tried as (

    select
        trials.*,
        weights.weight,
        {{ control(
            'population + weight * change', 'case when not is_top then sum(counted) over siblings end',
            by='launch_year, year, parent, weight', weight='swing'
        ) }} as projected,
        is_top or count(*) over siblings > 1 as is_free
    from trials
    cross join (select unnest(range(21)) / 20 as weight) as weights
    window siblings as (partition by launch_year, year, parent, weight)

),

scored as (

    select
        launch_year,
        weight,
        count(distinct area) as areas,
        max(launch_year - year) as years,
        round(avg(least(abs(projected / counted - 1), 0.5)), 9) as error
    from tried
    where is_free and past_years is not null and least(population, counted) >= 100
    group by all

),

learned as (

    select
        launch_year,
        max(areas) as areas_tried,
        first(weight order by error, abs(weight - 0.2), weight) as best,
        areas_tried / (areas_tried + 30) * least(max(years) / 5, 1) as trust
    from scored
    group by all

)

select
    scenario,
    case when scenarios.trend_weight is null then coalesce(learned.areas_tried, 0) end as areas_tried,
    coalesce(scenarios.trend_weight, 0.2 + learned.trust * (learned.best - 0.2), 0.2) as weight
from {{ ref('stg_scenarios') }} as scenarios
left join learned using (launch_year)
