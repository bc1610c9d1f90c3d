-- The yearly totals that are to be fitted: those of areas with a total assumed between steps, and of the residual series
-- outside them. Step years and assumed years are fixed.
with

scenarios as (select * from {{ ref('single_year_scenarios') }}),

tree as (select * from {{ ref('stg_area_ancestors') }} where not ancestor_is_reference),

assumed as (

    select
        scenario,
        given.area as ancestor,
        given.starts_at as year,
        given.subgroup = 'all' and given.sex = 'all' and not given.has_age as is_total,
        given.value
    from {{ ref('stg_assumptions') }} as given
    inner join scenarios using (scenario)
    where
        given.measure = 'population' and given.starts_at between scenarios.launch_year and scenarios.last_year
        and (given.starts_at - scenarios.launch_year) % 5 != 0

),

anchors as (

    select distinct scenario, ancestor from assumed
    union
    select scenario, series.area as ancestor
    from {{ ref('single_year_series') }} as series
    inner join scenarios using (scenario)
    anti join (select scenario, tree.area from assumed inner join tree using (ancestor)) as within using (scenario, area)
    where series.is_residual and scenarios.smooth_annual_change

),

summed as (

    select
        scenario,
        ancestor,
        ages.year,
        sum(ages.population) as preliminary
    from {{ ref('preliminary_single_years') }} as ages
    inner join tree using (area)
    inner join anchors using (scenario, ancestor)
    semi join (select * from {{ ref('stg_subgroups') }} where is_additive) as subgroups using (subgroup)
    group by all

),

years as (

    select
        scenario,
        ancestor,
        year,
        max(value) filter (where is_total) as total
    from assumed
    group by all

),

totals as (

    select
        dense_rank() over (order by scenario, ancestor) as anchor,
        scenario,
        ancestor as area,
        year,
        summed.preliminary,
        scenarios.smooth_annual_change and residual.scenario is not null as is_smoothed,
        case
            when (year - scenarios.launch_year) % 5 = 0 then summed.preliminary
            when years.year is not null then coalesce(years.total, summed.preliminary)
        end as fixed
    from summed
    inner join scenarios using (scenario)
    left join years using (scenario, ancestor, year)
    left join (
        select distinct scenario, area as ancestor from {{ ref('single_year_series') }}
        where is_residual
    ) as residual using (scenario, ancestor)

)

select * from totals
