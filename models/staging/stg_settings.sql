-- A scenario's own row beats the study's, which beats the method's, which beats the default.
with

given as (select * from {{ study_table('settings') }}),

definitions as (select * from {{ ref('setting_definitions') }}),

methods as (select * from {{ ref('method_settings') }}),

named as (

    select scenario from given
    union
    select scenario from {{ study_table('assumptions') }}
    union
    select scenario from {{ study_table('target_sharing') }}

),

scenarios as (

    select scenario from named
    where scenario is not null
    union all
    select {{ as_key('scenario', "'base'") }} as scenario
    where not exists (select 1 from named where named.scenario is not null)

),

chosen as (

    select
        scenarios.scenario,
        definitions.setting,
        definitions.default_value,
        case when own.setting is not null then own.value else common.value end as value,
        case when own.setting is not null then 'scenario' when common.setting is not null then 'study' end as source
    from scenarios
    cross join definitions
    left join given as own on scenarios.scenario = own.scenario and definitions.setting = own.setting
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
        end as value,
        coalesce(chosen.source, case when methods.setting is null then 'default' else 'method' end) as source
    from chosen
    inner join scenario_methods using (scenario)
    left join methods using (method, setting)

)

select * from resolved
