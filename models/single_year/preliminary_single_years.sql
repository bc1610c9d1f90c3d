-- Single ages of the lowest-level areas, before the yearly totals are fitted. Counts assumed by subgroup, sex or age
-- for a year between steps are met here.
with

series as (select * from {{ ref('single_year_series') }} where is_lowest),

ages as (

    select series, year, age, population from {{ ref('residual_years') }}
    union all
    select series, year, age, population from {{ ref('karup_king') }}
    anti join (select * from series where leader is not null) as led using (series)
    union all
    select series, year, age, population from {{ ref('raked_step_years') }}
    union all
    select
        series,
        year,
        age,
        age_total * coalesce({{ divide('population', 'sum(population) over (partition by leader_series, year, age)') }}, 0)
            as population
    from {{ ref('raking_tables') }}
    where not is_step_year

),

cells as (

    select
        series,
        series.scenario,
        series.area,
        cast(ages.year as integer) as year,
        series.subgroup,
        series.sex,
        cast(ages.age as integer) as age,
        ages.population
    from ages
    inner join series using (series)

),

assumed as (

    select
        given.* exclude (area, subgroup, sex),
        tree.area,
        tree.distance,
        given.starts_at as year,
        members.subgroup,
        members.sex,
        members.detail,
        members.is_counted,
        dense_rank() over (order by scenario, given.area, given.starts_at, given.subgroup, given.sex, given.age_from)
            as assumption
    from {{ ref('stg_assumptions') }} as given
    inner join {{ ref('single_year_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_area_ancestors') }} as tree on given.area = tree.ancestor
    inner join {{ ref('stg_groups') }} as members on given.subgroup = members.given_subgroup and given.sex = members.given_sex
    where
        given.measure = 'population' and (given.has_age or members.detail > 0) and not tree.ancestor_is_reference
        and given.starts_at > scenarios.launch_year and (given.starts_at - scenarios.launch_year) % 5 != 0

),

covered as (

    select
        cells.*,
        assumed.distance,
        assumed.has_age,
        assumed.detail,
        {{ control(
            'cells.population', 'assumed.value', by='assumed.assumption',
            weight='cells.population', fallback='1', counted='assumed.is_counted'
        ) }} as assumed_population
    from cells
    inner join assumed using (scenario, area, year, subgroup, sex)
    where cells.age >= assumed.age_from and cells.age < assumed.age_until

),

met as (

    select
        series,
        year,
        age,
        first(assumed_population order by distance, has_age desc, detail desc) as assumed_population
    from covered
    group by all

),

preliminary as (

    select cells.* replace (coalesce(met.assumed_population, cells.population) as population)
    from cells
    left join met using (series, year, age)

)

select * from preliminary
