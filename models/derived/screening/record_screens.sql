-- The start of the projection against the births, deaths and migrants that the study records after the launch.
{{ config(tags=['whole_study']) }}

with

areas as (select * from {{ ref('stg_cohort_areas') }}),

tree as (select * from {{ ref('stg_cohort_tree') }} where not ancestor_is_reference),

members as (select * from {{ ref('stg_groups') }} where is_additive),

-- Records are not held against a scenario that leaves them out on purpose: by its method, by a data_until that the user
-- set, or by a launch before the latest count by age.
scenarios as (

    select
        scenario,
        launch_year,
        horizon_year,
        step_years,
        time_shift,
        case
            when
                scenario in (select scenario from {{ ref('stg_settings') }} where setting = 'data_until' and value is not null)
                or launch_year < (select max(year) from {{ ref('stg_population') }} where age_from > 0)
                then data_until
            else date '9999-01-01'
        end as records_until
    from {{ ref('stg_scenarios') }}
    where use_later_events and not is_backtest and migration != 'none'

),

events as (

    select * from {{ ref('stg_events') }}
    semi join (select * from areas where is_lowest) as lowest using (area)
    where
        event in ('births', 'deaths', 'net_migrants') and subgroup in (select given_subgroup from members)
        and year(period_end) >= (select min(launch_year) from scenarios)

),

-- The coarsest breakdown that leaves nobody out gives a period's total.
whole_layers as (

    select area, event, period_start, period_end, layer
    from (select distinct area, event, period_start, period_end, layer, subgroup, sex from events) as named
    inner join members on named.subgroup = members.given_subgroup and named.sex = members.given_sex
    group by area, event, period_start, period_end, layer
    having count(*) >= (select count(*) from members where is_itself)
    qualify layer = min(layer) over (partition by area, event, period_start, period_end)

),

-- With one stream alone, the records do not say how many came in all.
one_stream as (

    select area, 'net_migrants' as event from {{ study_table('migration') }}
    group by area
    having count(stream) = count(*) and count(distinct stream) = 1

),

periods as (

    select
        scenarios.scenario,
        area,
        event,
        {{ in_years('period_start') }} - scenarios.time_shift as starts_at,
        {{ in_years('period_end') }} - scenarios.time_shift as ends_at,
        sum(events.events) as events
    from events
    semi join whole_layers using (area, event, period_start, period_end, layer)
    anti join one_stream using (area, event)
    inner join scenarios on period_end <= scenarios.records_until
    group by all

),

-- From the launch until the first of an area's series stops. Less than half a step says little of the step.
spans as (

    select scenario, area, launch_year as starts_at, least(min(last_at), horizon_year) as ends_at
    from (select scenario, area, event, max(ends_at) as last_at from periods group by all) as series
    inner join scenarios using (scenario)
    where last_at >= launch_year + step_years / 2
    group by scenario, area, launch_year, horizon_year

),

recorded as (

    select
        scenario,
        area,
        event,
        sum(events * {{ time_overlap('periods', 'spans') }} / (periods.ends_at - periods.starts_at)) as recorded
    from periods
    inner join spans using (scenario, area)
    where {{ time_overlap('periods', 'spans') }} > 0
    group by scenario, area, event, spans.starts_at, spans.ends_at
    having abs(sum({{ time_overlap('periods', 'spans') }}) - (spans.ends_at - spans.starts_at)) < 0.01

),

steps as (

    select
        steps.*,
        spans.ends_at,
        least((spans.ends_at - steps.year) / (steps.year_to - steps.year), 1) as share
    from {{ ref('screened_steps') }} as steps
    inner join spans using (scenario, area)
    where steps.year < spans.ends_at

),

projected as (

    select
        scenario,
        area,
        min(year) as launch_year,
        max(year_to) as steps_until,
        ends_at,
        min_by(start_population, year) as launched,
        max_by(power(start_population, 1 - share) * power(end_population, share), year) as population,
        sum(share * births) as births,
        sum(share * deaths) as deaths
    from steps
    group by all

),

pairs as (

    select
        projected.*,
        recorded.event,
        recorded.recorded,
        case recorded.event when 'births' then projected.births else projected.deaths end as projected
    from projected
    inner join recorded using (scenario, area)
    where recorded.event != 'net_migrants'
    union all by name
    select
        projected.*,
        'people' as event,
        projected.launched + changes.change as recorded,
        projected.population as projected
    from projected
    inner join (
        select scenario, area, sum(case when event = 'deaths' then -recorded else recorded end) as change
        from recorded
        group by all
        having count(*) = 3
    ) as changes using (scenario, area)

),

-- An assumption beats the records, in the areas within its own too.
assumed as (

    select
        decided.scenario,
        tree.area,
        case decided.topic when 'total' then 'people' else decided.topic end as event,
        decided.starts_at
    from {{ ref('screened_assumptions') }} as decided
    inner join tree on decided.area = tree.ancestor
    union all
    select given.scenario, tree.area, 'people' as event, given.starts_at
    from {{ ref('stg_assumptions') }} as given
    inner join tree on given.area = tree.ancestor
    where given.measure like '%migration_rate'

),

unassumed as (

    select * from pairs
    anti join assumed
        on
            (pairs.scenario, pairs.area, pairs.event) = (assumed.scenario, assumed.area, assumed.event)
            and assumed.starts_at < pairs.steps_until

),

summed as (

    select
        scenario,
        tree.ancestor as area,
        event,
        false as is_counted,
        min(launch_year) as launch_year,
        cast(floor(max(ends_at + time_shift) - 1e-6) as integer) as year,
        sum(launched) as launched,
        sum(recorded) as recorded,
        sum(projected) as projected
    from unassumed
    inner join (select scenario, time_shift from scenarios) as shifts using (scenario)
    inner join tree using (area)
    group by all

),

compared as (

    select
        summed.*,
        not areas.is_local and launched >= 1e5 as is_region,
        projected / greatest(recorded, 1) - 1 as value,
        case when event = 'people' and is_region then 0.015 else 0.05 end as tolerance,
        format(
            '{:,.0f} {} {}, where its records give {:,.0f}', projected, event,
            case when event = 'people' then 'in ' || year else 'in ' || launch_year || '-' || year end, recorded
        ) as detail
    from summed
    inner join areas using (area)

),

figures as (

    {{ screen('population_off_records', 'records', low='-tolerance', high='tolerance') }} from compared
    where event = 'people' and launched >= 5000
    union all
    {{ screen('events_off_records', 'records', low='-tolerance', high='tolerance') }} from compared
    where event != 'people' and is_region

)

{{ beyond_limits('figures') }}
