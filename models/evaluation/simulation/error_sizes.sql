-- The standard deviation of each error over ten years, for the part that all areas share, the part of each parent, and each
-- area's own. An own part is larger in small and fast-changing areas, and is scaled by the study's own backtest.
{% set spread = 'power(least(greatest(size, 100), 1e6) / 25000, size_power) * exp(change_slope * least(change, 0.4))' %}

with

shipped as (

    select * from {{ ref('simulation_errors') }}
    pivot (first(value) for parameter in (
        migration_all, migration_parent, migration_own, fertility_all, fertility_parent, fertility_own,
        mortality_all, mortality_parent, mortality_own, headship_all, headship_parent, headship_own,
        ages, retirees, movers_tilt, size_power, change_slope, without_recent_migration, town, yardstick
    ))

),

-- Twenty areas are enough to learn from, and the shipped sizes count for forty.
learned as (

    select
        scenario,
        is_town,
        count(distinct area) as areas_tried,
        power(
            greatest(quantile_cont(
                abs(error) / (yardstick * migration_own * {{ spread }} * case when is_town then town else 1 end), 0.8
            ), 0.2),
            areas_tried / (areas_tried + 40)
        ) as own_scale
    from {{ ref('trend_errors') }}
    cross join shipped
    group by scenario, is_town
    having areas_tried >= 20

),

areas as (

    select
        *,
        simulation_scale * coalesce(own_scale, 1) * {{ spread }} * case
            -- The only town of a county has no error beyond the county's.
            when is_town then town * (1 - share_of_parent)
            else method_factor * case when has_recent_migration then 1 else without_recent_migration end
        end as own
    from {{ ref('simulated_areas') }}
    cross join shipped
    left join learned using (scenario, is_town)

)

select
    scenario,
    area,
    'own ' || area as source,
    areas_tried,
    own * migration_own as migration,
    own * fertility_own as fertility,
    own * mortality_own as mortality,
    own * headship_own as headship,
    own * ages as ages,
    own * retirees as retirees,
    movers_tilt
from areas
union all by name
select
    scenario,
    area,
    unnest(['all', 'within ' || parent]) as source,
    simulation_scale * method_factor * unnest([migration_all, migration_parent]) as migration,
    simulation_scale * unnest([fertility_all, fertility_parent]) as fertility,
    simulation_scale * unnest([mortality_all, mortality_parent]) as mortality,
    simulation_scale * unnest([headship_all, headship_parent]) as headship,
    0 as ages,
    0 as retirees
from areas
where not is_town
