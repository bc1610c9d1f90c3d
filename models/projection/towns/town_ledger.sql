-- A town has its share of its host's births and deaths in each cohort. The rest of its change is migration.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

cells as (

    select scenario, area, areas.host, year, subgroup, sex, age_from, population from {{ keyed('town_cells') }}
    inner join {{ ref('stg_areas') }} as areas using (area)
    union all
    select scenario, host as area, host, year, subgroup, sex, age_from, population from {{ ref('host_cells') }}

),

starts as (

    select scenario, area, year, subgroup, sex, least(age_from + step_years, open_age) as age_from, sum(population) as population
    from cells
    inner join scenarios using (scenario)
    group by all

),

cohorts as (

    select
        ends.* exclude (population),
        coalesce(starts.population, 0) as start_population,
        ends.population as end_population,
        case when age_from = 0 then ends.population else starts.population end as size
    from (
        select cells.* replace (year - step_years as year), cells.year as year_to from cells
        inner join scenarios using (scenario)
        where cells.year > scenarios.launch_year
    ) as ends
    left join starts using (scenario, area, year, subgroup, sex, age_from)

),

sizes as (

    select scenario, area, year, sum(start_population + end_population) + 1e-9 as whole from cohorts
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    group by all

),

sized as (select * from cohorts inner join sizes using (scenario, area, year)),

hosts as (

    select
        scenario, area as host, year, subgroup, sex, age_from, own.age_until,
        sized.size, sized.whole, own.births, own.deaths, own.net_migrants, own.out_migrants, own.transfers,
        sized.end_population - sized.start_population - own.births + own.deaths - own.net_migrants - own.transfers as adjustment
    from sized
    inner join {{ ref('cohort_step') }} as own using (scenario, area, year, subgroup, sex, age_from)

),

shared as (

    select
        scenario, towns.area, host, year, towns.year_to, subgroup, sex, age_from, hosts.age_until,
        towns.start_population,
        towns.end_population,
        towns.whole / hosts.whole as area_share,
        coalesce({{ divide('towns.size', 'hosts.size') }}, area_share) as share,
        hosts.births * share as births,
        hosts.deaths * share as deaths,
        -- Transfers must cancel within each town.
        hosts.transfers * area_share as transfers,
        hosts.adjustment * share as adjustment,
        hosts.net_migrants * share as usual_migrants,
        hosts.out_migrants * share as usual_departures
    from sized as towns
    inner join hosts using (scenario, host, year, subgroup, sex, age_from)
    where towns.area != towns.host

),

moved as (

    select
        *,
        end_population - start_population - births + deaths - transfers - adjustment as net_migrants,
        greatest(-net_migrants, 0) as least_departures,
        greatest(usual_departures - (net_migrants - usual_migrants) / 2 - least_departures, 0) as more_departures
    from shared

),

-- A town loses at least its net loss. The others' departures give way, so that gross flows add up to the host's too.
slack as (

    select
        scenario, host, year, subgroup, sex, age_from,
        greatest(coalesce({{ divide('sum(usual_departures - least_departures)', 'sum(more_departures)') }}, 0), 0) as factor
    from moved
    where usual_departures is not null
    group by all

)

select
    scenario, area, year, year_to, subgroup, sex, age_from, age_until, start_population, births, deaths, net_migrants,
    least_departures + more_departures * slack.factor + net_migrants as in_migrants,
    least_departures + more_departures * slack.factor as out_migrants,
    transfers, adjustment, end_population
from moved
left join slack using (scenario, host, year, subgroup, sex, age_from)
