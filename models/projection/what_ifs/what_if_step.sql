-- The people whom the what-ifs add to the method's own run, or take from it. They age, die and bear children at their
-- area's rates, outside its targets and controls, so no other area moves unless an assumption ties it to this one.
{{ config(
    materialized='stepwise',
    reads_back='scenario varchar, area varchar, subgroup varchar, sex varchar, age_from integer, end_population double'
) }}

with

cohorts as (select * from {{ ref('what_if_inputs') }} where pass = {{ next_pass(this) }}),

aged as (

    select scenario, area, subgroup, sex, least(age_from + step_years, open_age) as age_from, sum(end_population) as size
    from {{ this }}
    inner join {{ ref('stg_scenarios') }} using (scenario)
    where pass = {{ next_pass(this) }} - 1
    group by all

),

-- The method's own migrants may have left a cohort that a closure had already emptied.
survived as (

    select
        cohorts.*,
        coalesce(aged.size, 0) as start_population,
        greatest((1 - survival_ratio) * start_population, -own_deaths) as deaths,
        greatest(start_population - deaths, -own_population) as added,
        cast(0 as double) as event_migrants,
        cast(0 as double) as led_migrants,
        cast(0 as double) as room_migrants,
        cast(0 as double) as capped_migrants
    from cohorts
    left join aged using (scenario, area, subgroup, sex, age_from)

),

as_asked as ({{ move_added('survived', 'asked_migrants', 'event_migrants') }}),

-- Where a cohort has too few, more leave from the others that were to lose some.
short as (

    select * from as_asked
    left join (
        select
            scenario,
            area,
            {{ divide(
                'sum(asked_migrants - event_migrants)', 'sum(own_population + added) filter (where asked_migrants < 0)'
            ) }} as shortfall
        from as_asked
        where is_additive
        group by all
    ) as areas using (scenario, area)

),

after_events as (

    {{ move_added('short', 'case when asked_migrants < 0 then shortfall * (own_population + added) end', 'event_migrants') }}

),

led as ({{ fill_lead('after_events', 'case when wanted > 0 then arrival_weight else mobility * (own_population + added) end') }}),

-- Women who move bear children for the part of the step that they are there: half, unless their date is known.
by_mother as (

    select
        scenario,
        area,
        subgroup,
        0 as age_from,
        sum(
            births_per_start * start_population + births_per_death * deaths
            + births_per_end * (added - event_migrants - led_migrants)
            + (births_per_start + births_per_end) * (asked_presence + (event_migrants - asked_migrants + led_migrants) / 2)
        ) as births
    from led
    group by all

),

babies as (

    select led.*, greatest(coalesce(by_mother.births, 0) * sex_share, -own_births) as births from led
    left join by_mother using (scenario, area, subgroup, age_from)

),

born as (

    select * exclude (held, kept, died) replace (
        kept as births, deaths + died as deaths, greatest(added + kept - died, -own_population) as added
    )
    from (
        select *, greatest(births + held, -own_births) as kept, greatest((1 - survival_ratio) * kept, -own_deaths) as died
        from ({{ hold_assumed('babies', 'births', 'births') }}) as bound
    ) as held_babies

),

died as (

    select * exclude (held) replace (
        greatest(deaths + held, -own_deaths) as deaths,
        greatest(added - greatest(held, -own_deaths - deaths), -own_population) as added
    )
    from ({{ hold_assumed('born', 'deaths', 'deaths') }}) as bound

),

-- Births, and cohorts that had too few to give, have left a little to fit.
refitted as ({{ fill_lead('died', 'own_population + added') }}),

crowded as (

    select * from refitted
    left join (
        select
            scenario,
            room,
            {{ divide(
                'sum(led_migrants * room_coverage)', 'sum(mobility * (own_population + added)) filter (where gives_room)'
            ) }} as crowding
        from refitted
        where is_additive and room is not null
        group by all
    ) as rooms using (scenario, room)

),

with_room as (

    {{ move_added('crowded', 'case when gives_room then -crowding * mobility * (own_population + added) end', 'room_migrants') }}

),

overfull as (

    select * from with_room
    left join (
        select scenario, cap, {{ divide('greatest(sum(added) - max(headroom), 0)', 'sum(own_population + added)') }} as excess
        from with_room
        where is_additive and cap is not null
        group by all
    ) as caps using (scenario, cap)

),

capped as ({{ move_added('overfull', '-excess * (own_population + added)', 'capped_migrants') }})

select
    pass,
    scenario,
    area,
    year,
    year_to,
    subgroup,
    sex,
    age_from,
    start_population,
    births,
    deaths,
    asked_migrants,
    event_migrants,
    led_migrants,
    room_migrants,
    capped_migrants,
    event_migrants + led_migrants + room_migrants + capped_migrants as net_migrants,
    greatest(added + held, -own_population) as end_population,
    end_population - (start_population + births - deaths + net_migrants) as adjustment
from ({{ hold_assumed('capped', 'population', 'added') }}) as ended
