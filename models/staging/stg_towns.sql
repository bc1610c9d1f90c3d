-- The areas that are projected in totals. They share the projection of their `host`, which is projected by cohorts as if
-- they were not there. In a tree of areas with no ages at all, there is no host.
with

tree as (select * from {{ ref('stg_area_ancestors') }}),

projected as (select * from tree where not ancestor_is_reference),

launches as (

    select {{ setting('launch_year', 'integer') }}, {{ setting('is_backtest', 'boolean') }} from {{ ref('stg_settings') }}
    group by scenario

),

launch as (

    select first(coalesce(launch_year, latest.year) order by is_backtest, coalesce(launch_year, latest.year) desc) as launch_year
    from launches
    cross join {{ ref('stg_latest_count') }} as latest

),

counted as (

    select
        area,
        bool_or(year = launch_year) as is_counted,
        bool_or(year = launch_year and has_ages) as has_ages,
        bool_or(year < launch_year and has_ages) as had_ages,
        bool_or(year < launch_year) as has_past
    from {{ ref('stg_totals') }}
    cross join launch
    group by area

),

able as (select * from counted where is_counted and (has_ages or had_ages)),

lowest as (select area from projected except select ancestor from projected where distance > 0),

-- An area hosts those within it if one of them has no ages, and at least half lack the two counts that cohorts need.
-- One count will do where the host has no more, and there is no earlier total to follow.
parts as (

    select area, min_by(ancestor, distance) as host, area in (select lowest.area from lowest) as is_lowest from projected
    where
        distance > 0 and ancestor in (select able.area from able)
        and area in (select lowest.area from lowest union select able.area from able)
    group by area

),

hosts as (

    select host from parts
    inner join counted using (area)
    inner join (select area as host, had_ages as host_had_ages from counted) as above using (host)
    group by host
    having
        bool_or(is_lowest and not has_ages)
        and avg(cast(has_ages and (had_ages or not (has_past or host_had_ages)) as integer)) <= 0.5

),

aged_trees as (

    select distinct tops.ancestor as top_area
    from projected as tops
    inner join tree using (area)
    where tree.ancestor in (select counted.area from counted where counted.has_ages or counted.had_ages)

)

select area, max_by(ancestor, distance) as host, max(distance) - 1 as town_depth from projected
where distance > 0 and ancestor in (select hosts.host from hosts)
group by area
union all
select area, null as host, max(distance) as town_depth from projected
group by area
having max_by(ancestor, distance) not in (select aged_trees.top_area from aged_trees)
