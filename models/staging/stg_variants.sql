-- Every scenario, with the one whose rows it takes: itself, or the one that it is a variant of.
with

settings as (select * from {{ study_table('settings') }}),

named as (

    select scenario from settings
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

varied as (

    select scenarios.scenario from scenarios
    inner join settings on coalesce(settings.scenario, scenarios.scenario) = scenarios.scenario
    where settings.setting = 'variants'
    group by scenarios.scenario
    having cast(first(settings.value order by settings.scenario nulls last) as boolean)

),

offered as (

    select varied.scenario as origin, varied.scenario || '_' || variant as label, variant
    from varied
    cross join (select distinct variant from {{ ref('variant_changes') }}) as kinds

),

-- Rows for NAME_high adjust that variant, and give it none of its own.
variants as (

    select {{ as_key('scenario', 'label') }} as scenario, origin, variant from offered
    where origin not in (select others.label from offered as others)

)

select * from variants
union all
select scenario, scenario as origin, null as variant from scenarios
anti join variants using (scenario)
