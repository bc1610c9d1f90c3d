-- The standard deviation of each error over ten years, for the part that all areas share, the part of each parent, and each
-- area's own. An own part is larger in small and fast-changing areas, and is scaled by the study's own backtest.
with

areas as (

    select
        *,
        simulation_scale * coalesce(own_scale, 1) * {{ error_spread() }} * case
            -- The only town of a county has no error beyond the county's.
            when is_town then town * (1 - share_of_parent)
            else method_factor * case when has_recent_migration then 1 else without_recent_migration end
        end as own
    from {{ ref('simulated_areas') }}
    cross join {{ shipped_errors() }} as shipped
    left join {{ ref('learned_scales') }} using (scenario, is_town)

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
