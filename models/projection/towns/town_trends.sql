-- What town_step reads for all steps of a town.
with

hosts as (select distinct scenario, host, year, total from {{ ref('host_cells') }}),

towns as (

    select
        scenario,
        area,
        areas.host,
        areas.town_depth,
        areas.host is null and areas.town_depth = 0 as is_top,
        case when is_top then area else areas.parent end as family,
        launch_year,
        scenarios.step_years,
        -- A top area has no parent to take a share of.
        case when is_top and scenarios.totals_rule like '%share%' then 'damped' else scenarios.totals_rule end as rule,
        pasts.population as counted,
        pasts.past_years,
        pasts.past_population,
        pasts.is_break,
        pasts.yearly_change,
        pasts.yearly_rate,
        coalesce((pasts.population - pasts.past_population) / pasts.past_years, 0) as linear_change,
        -- Nor has it a parent's trend to lean on, so it keeps the more of its own the larger it is.
        weights.weight + case when is_top and scenarios.trend_weight is null
            then (1 - weights.weight) * pasts.population / (pasts.population + 20000) else 0
        end as weight
    from (select * from {{ ref('town_pasts') }} where year = launch_year) as pasts
    inner join {{ ref('stg_scenarios') }} as scenarios using (launch_year)
    inner join {{ ref('trend_weights') }} as weights using (scenario)
    inner join {{ ref('stg_areas') }} as areas using (area)
    where areas.host is null or (scenario, areas.host) in (select (hosts.scenario, hosts.host) from hosts)

),

summed as (

    select
        towns.*,
        sum(towns.counted) over siblings as family_count,
        sum(towns.linear_change) over siblings as family_change,
        sum(abs(towns.linear_change)) over siblings as family_turnover,
        -- An area that is new keeps its share.
        coalesce((
            {{ divide('towns.counted', 'sum(towns.counted) filter (where towns.past_years is not null) over siblings') }}
            - {{ divide('towns.past_population', 'sum(towns.past_population) over siblings') }}
        ) / towns.past_years, 0) as yearly_shift,
        case when not towns.is_top then coalesce(hosts.total, parents.counted) end as parent_count
    from towns
    left join hosts on towns.scenario = hosts.scenario and towns.family = hosts.host and towns.launch_year = hosts.year
    left join (select scenario, area, counted from towns) as parents
        on towns.scenario = parents.scenario and towns.family = parents.area
    window siblings as (partition by towns.scenario, towns.family, towns.is_top)

)

select
    *,
    -- Towns that are far from their parent's count are not all of it, and must not be stretched to fill it.
    case when abs(family_count - parent_count) > greatest(0.03 * parent_count, 25)
        then coalesce({{ divide('family_count', 'parent_count') }}, 1) else 1
    end as coverage
from summed
