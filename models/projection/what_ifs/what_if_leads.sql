-- The cells whose migrants are fitted to homes or jobs: each follows the nearest area that is led. `gap` is what that
-- area has beyond the needs of the method's own run, leaving out the areas within it that are led themselves, and
-- the households that are `absorbed`: formed or given up by those who are there.
with

tree as (select * from {{ ref('stg_area_ancestors') }} where not ancestor_is_reference),

targets as (select *, row_number() over (order by scenario, area, year) as lead from {{ ref('capacity_targets') }}),

above as (

    select targets.lead, tree.area, tree.distance, targets.scenario, targets.year
    from targets
    inner join tree on targets.area = tree.ancestor

),

inner_targets as (

    select outer_lead as lead, sum(target) as target
    from (
        select targets.lead, targets.target, min_by(above.lead, above.distance) as outer_lead
        from targets
        inner join above using (scenario, area, year)
        where above.distance > 0
        group by all
    ) as nested
    group by all

),

cells as (

    select
        scenario,
        area,
        targets.year,
        users.subgroup,
        users.sex,
        users.age_from,
        targets.lead,
        targets.led as led_area,
        kind,
        users.rate * ratios.ratio as need,
        ratios.ratio,
        targets.year_to,
        sum(users.users * ratios.ratio) over (partition by lead) as own_capacity,
        coalesce(users.size_response * users.users * (
            {{ divide('targets.target - coalesce(inner_targets.target, 0)', 'own_capacity') }} - 1
        ), 0) as absorbed,
        targets.target - coalesce(inner_targets.target, 0) - own_capacity as surplus
    from (select area, min_by(lead, distance) as lead from above group by scenario, area, year) as nearest
    inner join (select * rename (area as led) from targets) as targets using (lead)
    left join inner_targets using (lead)
    inner join (select * rename (year as year_to) from {{ keyed('capacity_users') }}) as users
        using (scenario, kind, area, year_to)
    inner join (select * rename (year as year_to) from {{ ref('capacity_ratios') }}) as ratios
        using (scenario, kind, area, year_to)

)

select *, surplus - sum(absorbed * ratio) over (partition by lead) as gap from cells
