-- The life table that shapes an area's mortality in each past period and in the base: that of the nearest area with
-- any, for the closest group and the nearest year. Last of all, the model life table.
with

dates as (select * from {{ ref('mortality_dates') }}),

tree as (select * from {{ ref('stg_cohort_tree') }}),

needs as (

    select
        scenario,
        periods.area,
        periods.period,
        case
            when periods.is_mortality_base and dates.has_deaths then dates.base_at
            else (periods.starts_at + periods.ends_at) / 2
        end as needed_at
    from {{ ref('history_periods') }} as periods
    inner join dates using (scenario)
    union all
    select
        dates.scenario,
        areas.area,
        'base' as period,
        dates.base_at as needed_at
    from dates
    cross join {{ ref('stg_cohort_areas') }} as areas

),

offers as (

    select
        scenario,
        tables.area as ancestor,
        needed.needed_at,
        tables.subgroup,
        tables.sex,
        first(
            tables.life_table
            order by tables.is_projected, tables.detail desc, abs(tables.at_year - needed.needed_at), tables.year
        ) as life_table
    from {{ ref('usable_life_tables') }} as tables
    inner join (select distinct scenario, needed_at from needs) as needed using (scenario)
    group by all

),

nearest as (

    select
        scenario,
        area,
        needs.period,
        offers.subgroup,
        offers.sex,
        min_by(offers.life_table, tree.distance) as life_table,
        min_by(ancestor, tree.distance) as lender,
        min(tree.distance) as distance
    from needs
    inner join tree using (area)
    inner join offers using (scenario, ancestor, needed_at)
    group by all

),

standards as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        coalesce(nearest.life_table, case sex when 'female' then -1 else -2 end) as life_table,
        nearest.lender,
        coalesce(nearest.distance, 99) as distance
    from needs
    cross join (select subgroup, sex from {{ ref('stg_groups') }} where is_itself) as members
    left join nearest using (scenario, area, period, subgroup, sex)

)

select * from standards
