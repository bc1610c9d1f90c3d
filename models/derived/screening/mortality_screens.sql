-- Life expectancies that were worked out, and not given, and that are out of line in their level or their trend.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

areas as (select * from {{ ref('stg_cohort_areas') }}),

weights as (

    select scenario, area, subgroup, sex, sum(population) as people
    from {{ ref('projected_population') }} as population
    semi join (select scenario, launch_year as year from scenarios) as launch using (scenario, year)
    group by all

),

expectancies as (

    select
        scenario,
        area,
        year,
        sex,
        scenarios.launch_year,
        false as is_counted,
        weighted_avg(life_expectancy, coalesce(weights.people, 0) + 1e-9) as years
    from {{ ref('life_expectancy') }} as expectancy
    inner join scenarios using (scenario)
    left join weights using (scenario, area, subgroup, sex)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    where year >= scenarios.launch_year
    group by all

),

tables as (

    select distinct scenarios.scenario, tables.area, tables.is_projected
    from (select distinct area, is_projected from {{ ref('stg_life_tables') }}) as tables
    inner join scenarios on not (tables.is_projected and scenarios.is_backtest)

),

-- A path that is given for an area leads those within it.
led as (

    select paths.scenario, tree.area
    from (
        select scenario, area from tables where is_projected
        union
        select scenario, area from {{ ref('screened_assumptions') }} where topic = 'life'
    ) as paths
    inner join {{ ref('stg_cohort_tree') }} as tree on paths.area = tree.ancestor

),

worked_out as (

    select expectancies.*, areas.parent
    from expectancies
    inner join areas using (area)
    anti join tables using (scenario, area)
    where not areas.is_reference

),

gaps as (

    select
        own.*,
        own.years - parents.years as value,
        format('{:.1f} years for {}s in {}, against {:.1f} in {}', own.years, own.sex, own.year, parents.years, areas.name)
            as detail
    from worked_out as own
    inner join expectancies as parents
        on (own.scenario, own.parent, own.year, own.sex) = (parents.scenario, parents.area, parents.year, parents.sex)
    inner join areas on own.parent = areas.area

),

-- An area with no parent to be judged by.
levels as (

    select *, years as value, format('{:,.1f} years for {}s in {}', years, sex, year) as detail
    from worked_out
    where year = launch_year and parent is null

),

-- Local areas follow their parent, whose warning stands for them. After 30 years a gain may well slow.
ends as (

    select
        scenario,
        area,
        is_counted,
        min(year) as first_year,
        max(year) as last_year,
        min_by(years, year) as first_years,
        max_by(years, year) as last_years
    from (select scenario, area, year, is_counted, avg(years) as years from expectancies group by all) as both_sexes
    inner join scenarios using (scenario)
    inner join areas using (area)
    anti join led using (scenario, area)
    where
        not areas.is_reference and not areas.is_local and year <= scenarios.launch_year + 30
        and scenarios.survival_trend != 'constant' and scenarios.survival_trend_share > 0
    group by all

),

gains as (

    select
        *,
        last_year as year,
        10 * (last_years - first_years) / (last_year - first_year) as value,
        format(
            'from {:.1f} years in {} to {:.1f} in {}, or {:+.2f} a decade', first_years, first_year, last_years, last_year, value
        ) as detail
    from ends
    where last_year - first_year >= 5

),

figures as (

    {{ screen('life_expectancy_implausible', 'life', low=-12, high=8) }} from gaps
    union all
    {{ screen('life_expectancy_implausible', 'life', low=20, high=95) }} from levels
    union all
    -- Where many still die young, there is more to gain.
    {{ screen('life_expectancy_trend', 'life', 'first_year', low=0.5, high='case when first_years < 70 then 5 else 2.5 end') }}
    from gains

)

{{ beyond_limits('figures') }}
