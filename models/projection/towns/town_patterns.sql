-- How a town's own latest count by age differs from its host's nearest: each cell's share of the one over that of the other.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

members as (select * from {{ ref('stg_groups') }}),

given as (

    select scenario, areas.host, counts.*
    from {{ ref('stg_population') }} as counts
    inner join {{ ref('stg_areas') }} as areas using (area)
    inner join scenarios on counts.year <= scenarios.launch_year
    where areas.host is not null and areas.is_lowest and (counts.layer >= 4 or (counts.layer > 0 and year = launch_year))
    qualify rank() over (partition by scenario, area order by counts.layer >= 4 desc, counts.year desc, counts.layer desc) = 1

),

dates as (

    select scenario, host, towns.year, first(counted.year order by abs(counted.year - towns.year), counted.year) as host_year
    from (select distinct scenario, host, year from given) as towns
    inner join (select distinct scenario, area as host, year from {{ base_ref('census') }}) as counted using (scenario, host)
    group by all

),

census as (

    select dates.*, census.subgroup, census.sex, census.age_from, census.age_until, census.population
    from dates
    inner join {{ base_ref('census') }} as census
        on dates.scenario = census.scenario and dates.host = census.area and dates.host_year = census.year

),

pieces as (

    select
        scenario,
        given.area,
        year,
        census.subgroup,
        census.sex,
        census.age_from,
        members.is_additive,
        census.population * {{ age_overlap('given', 'census') }} / (census.age_until - census.age_from) + 1e-9 as in_host,
        given.population * in_host / sum(in_host) filter (where members.is_counted) over (
            partition by scenario, given.area, given.subgroup, given.sex, given.age_from
        ) as in_town
    from given
    inner join members on given.subgroup = members.given_subgroup and given.sex = members.given_sex
    inner join census using (scenario, host, year)
    where members.subgroup = census.subgroup and members.sex = census.sex and {{ age_overlap('given', 'census') }} > 0

),

cells as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        least(age_from, scenarios.open_age) as age_from,
        is_additive,
        sum(in_town) as in_town,
        sum(in_host) as in_host
    from pieces
    inner join scenarios using (scenario)
    group by all

)

select
    * exclude (in_town, in_host, is_additive) rename (year as ages_year),
    in_town / in_host * sum(in_host) filter (where is_additive) over town / sum(in_town) filter (where is_additive) over town
        as ratio
from cells
window town as (partition by scenario, area)
qualify sum(in_town) filter (where is_additive) over town > 0
