-- Karup-King values beside what their leader's residual series leaves for them at each age.
with

series as (select * from {{ ref('single_year_series') }}),

-- A leader's series includes the areas within it that follow their own cohorts or another leader.
parts as (

    select
        leaders.series as leader_series,
        series.series,
        case when tree.distance = 0 then 1 else -1 end as sign
    from series
    inner join {{ ref('stg_area_ancestors') }} as tree using (area)
    inner join (select * rename (area as ancestor) from series where is_residual and not is_lowest) as leaders
        using (scenario, ancestor, subgroup, sex)
    where series.is_residual
    qualify tree.distance = 0
        or tree.distance = min(tree.distance) filter (where tree.distance > 0) over (partition by series.series)

),

totals as (

    select
        parts.leader_series,
        residual.year,
        residual.age,
        greatest(sum(parts.sign * residual.population), 0) as age_total
    from {{ ref('residual_years') }} as residual
    inner join parts using (series)
    group by all

),

tables as (

    select
        series,
        year,
        age,
        split.population,
        totals.age_total,
        leader_series,
        (year - scenarios.launch_year) % 5 = 0 as is_step_year
    from {{ ref('karup_king') }} as split
    inner join series using (series)
    inner join {{ ref('single_year_scenarios') }} as scenarios using (scenario)
    inner join (select scenario, area as leader, subgroup, sex, series as leader_series from series) as leaders
        using (scenario, leader, subgroup, sex)
    inner join totals using (leader_series, year, age)

)

select * from tables
