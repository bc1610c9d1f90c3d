-- Whether the errors behind an area's ranges were measured on anything like it.
{{ config(tags=['whole_study']) }}

with

scenarios as (select * from {{ ref('stg_scenarios') }}),

tree as (select * from {{ ref('stg_area_ancestors') }}),

areas as (select * from {{ ref('stg_areas') }} where not is_reference),

-- A changed rule makes another forecast than the one that was tested.
changed as (

    select distinct scenario, true as is_changed from {{ ref('stg_settings') }} as given
    inner join scenarios using (scenario)
    inner join {{ ref('setting_definitions') }} as definitions using (setting)
    left join {{ ref('method_settings') }} as methods using (method, setting)
    where
        (definitions.topic in ('survival', 'fertility', 'migration', 'towns') or (setting like '%change' and topic = 'what-ifs'))
        and given.value is distinct from coalesce(methods.value, definitions.default_value)
        and setting != 'sex_ratio_at_birth'

),

decided as (

    select distinct scenario, area from {{ ref('stg_given_assumptions') }}
    where measure not in ('transfer_rate', 'birth_share')

),

assumed as (

    select scenario, tree.area, true as is_assumed from decided inner join tree on decided.area = tree.ancestor
    union
    select scenario, tree.ancestor as area, true as is_assumed from decided inner join tree using (area)

),

widths as (select scenario, area, bool_or(is_own) as is_own from {{ ref('interval_widths') }} group by all),

tested as (

    select
        scenario,
        area,
        areas.town_depth is not null as is_town,
        case when scenarios.simulations > 0 then drawn.areas_tried is not null else widths.is_own is true end as is_own,
        -- A study does not say its country, so a US county is known by its code or its level.
        not is_town and (regexp_matches(area, '^\d{5}$') or areas.level ilike '%county%') and cohorts.is_lowest as is_county,
        drawn.area is not null as has_own_errors
    from scenarios
    cross join areas
    left join {{ ref('stg_cohort_areas') }} as cohorts using (area)
    left join widths using (scenario, area)
    left join {{ ref('drawn_calibrations') }} as drawn using (scenario, area)

),

-- The range of a sum of draws is as well founded as theirs are.
summed as (

    select scenario, tree.ancestor as area, bool_and(is_own) as is_own, bool_and(is_own or is_county) as is_tested
    from tested
    inner join tree using (area)
    where has_own_errors and not is_town and tree.distance > 0
    group by all

)

select
    scenario,
    area,
    scenarios.simulations,
    case when coalesce(summed.is_own, tested.is_own) then 'study' else 'shipped' end as calibration,
    case
        when changed.is_changed then 'the scenario changes the rules that were tested'
        when assumed.is_assumed then 'the scenario rests on assumptions of its own, whose errors nobody has measured'
        when scenarios.simulation_scale != 1 and scenarios.simulations > 0 then 'simulation_scale changes the size of the errors'
        when scenarios.simulations between 1 and 99 then 'it rests on fewer than 100 simulations'
        when summed.is_tested or tested.is_county or (tested.is_own and (tested.has_own_errors or areas.is_lowest)) then null
        when tested.is_town then 'the errors were not measured on places like this one'
        when scenarios.simulations = 0 and not areas.is_lowest
            then 'the errors are those of single counties, and not of their sums'
        else 'the errors were measured on US counties, and not on places like this one'
    end as caveat
from tested
inner join scenarios using (scenario)
inner join areas using (area)
left join summed using (scenario, area)
left join changed using (scenario)
left join assumed using (scenario, area)
