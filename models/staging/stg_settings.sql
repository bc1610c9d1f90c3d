-- A scenario's own row beats the study's, which beats the method's, which beats the default.
with

given as (select * from {{ study_table('settings') }}),

definitions as (select * from {{ ref('setting_definitions') }}),

methods as (select * from {{ ref('method_settings') }}),

scenarios as (select * from {{ ref('stg_variants') }}),

chosen as (

    select
        scenarios.scenario,
        scenarios.origin,
        scenarios.variant,
        definitions.setting,
        definitions.default_value,
        case
            when own.setting is not null then own.value when shared.setting is not null then shared.value else common.value
        end as value,
        case
            when coalesce(own.setting, shared.setting) is not null then 'scenario' when common.setting is not null then 'study'
        end as source,
        scenarios.variant is not null and own.setting is null as is_open_to_variant
    from scenarios
    cross join definitions
    left join given as own on scenarios.scenario = own.scenario and definitions.setting = own.setting
    left join given as shared on scenarios.origin = shared.scenario and definitions.setting = shared.setting
    left join given as common on common.scenario is null and definitions.setting = common.setting

),

scenario_methods as (

    select
        scenario,
        coalesce(value, default_value) as method
    from chosen
    where setting = 'method'

),

resolved as (

    select
        chosen.scenario,
        chosen.setting,
        case
            -- A blank asks for the automatic value, where the setting has one.
            when chosen.source is not null and chosen.default_value is null then chosen.value
            else coalesce(chosen.value, methods.value, chosen.default_value)
        end as plain_value,
        coalesce(chosen.source, case when methods.setting is null then 'default' else 'method' end) as source,
        case
            when not chosen.is_open_to_variant then null
            when changes.change is not null then cast(round(cast(plain_value as double) + changes.change, 9) as varchar)
            when setting = 'compare_with' then cast(chosen.origin as varchar)
            when setting = 'variants' then 'no'
            when setting = 'description' then 'The ' || variant || ' variant of ' || chosen.origin
        end as varied_value
    from chosen
    inner join scenario_methods using (scenario)
    left join methods using (method, setting)
    left join {{ ref('variant_changes') }} as changes using (variant, setting)

)

select
    scenario,
    setting,
    coalesce(varied_value, plain_value) as value,
    case when varied_value is null then source else 'variant' end as source
from resolved
