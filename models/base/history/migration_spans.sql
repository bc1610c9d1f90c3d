-- The past years behind each step's migrant targets: those averaged for a target, and those by which it is shared out.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

steps as (select * from {{ ref('scenario_steps') }}),

latest as (

    select
        scenario,
        max(ends_at) as recorded_until
    from {{ ref('event_records') }}
    where event = 'net_migrants'
    group by scenario

),

chosen as (

    select
        steps.scenario,
        steps.year,
        given.past_year,
        given.past_year_to,
        given.rule
    from {{ with_variants('target_sharing') }} as given
    inner join steps
        on
            coalesce(given.scenario, steps.scenario) = steps.scenario
            and given.year <= steps.year and steps.year < coalesce(given.year_to, given.year + 1)
    qualify row_number() over (partition by steps.scenario, steps.year order by given.scenario nulls last, given.year desc) = 1

),

ruled as (

    select
        scenario,
        year,
        greatest(scenarios.launch_year, case when scenarios.migration_source = 'recorded' then latest.recorded_until end)
            as average_until,
        scenarios.migration_years,
        case when scenarios.recent_weight > 0 then scenarios.recent_years end as recent_years,
        coalesce(chosen.rule, scenarios.target_sharing) as rule,
        chosen.past_year is not null as is_chosen,
        -- An earlier step that the records do not cover stands for its own targets.
        chosen.past_year >= scenarios.launch_year and chosen.past_year_to <= steps.year
        and chosen.past_year_to = chosen.past_year + scenarios.step_years
        and (chosen.past_year - scenarios.launch_year) % scenarios.step_years = 0
        and chosen.past_year_to > coalesce(latest.recorded_until, 0) as repeats_step,
        coalesce(chosen.past_year_to, scenarios.launch_year) as past_year_to,
        coalesce(chosen.past_year, scenarios.launch_year - scenarios.migration_pattern_years) as past_year
    from steps
    inner join scenarios using (scenario)
    left join chosen using (scenario, year)
    left join latest using (scenario)
    where scenarios.migration = 'targets'

),

spans as (

    select
        scenario,
        year,
        rule,
        'average' as purpose,
        'average of ' || migration_years || ' years' as period,
        average_until - migration_years as starts_at,
        average_until as ends_at
    from ruled
    union all
    select
        scenario,
        year,
        rule,
        'recent' as purpose,
        'latest ' || recent_years || ' years' as period,
        average_until - recent_years as starts_at,
        average_until as ends_at
    from ruled
    where recent_years is not null
    union all by name
    select
        scenario,
        year,
        rule,
        'sharing' as purpose,
        past_year || '-' || past_year_to as period,
        past_year as starts_at,
        past_year_to as ends_at,
        case when repeats_step then past_year end as repeated_step
    from ruled
    where rule != 'own' or is_chosen

)

select * from spans
