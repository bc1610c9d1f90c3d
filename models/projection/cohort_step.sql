-- The one cohort step, for every method: age, bear, move, die, control. Each part is in macros/sql/step.
-- Each pass moves every area one step on, a pass behind its parent.
{{ config(
    materialized='stepwise',
    reads_back='series integer, age_from integer, start_population double, births double, deaths double, net_migrants double,
        end_population double, counted_population double'
) }}

with

this_pass as (select {{ next_pass(this) }} as pass),

rules as (select * from {{ ref('step_rules') }} where pass = (select this_pass.pass from this_pass)),

last_pass as (select * from {{ this }} where pass = (select this_pass.pass - 1 from this_pass)),

parents_last_pass as (

    select
        last_pass.*,
        parent_series,
        least(age_from, control_open_age) as control_age,
        start_population + births as size
    from last_pass
    inner join (select distinct parent_series, control_open_age from rules) as heads on last_pass.series = heads.parent_series

),

parents as (

    select
        parent_series,
        control_age,
        sum(size) as size,
        sum(births) as births,
        sum(deaths) as deaths,
        sum(net_migrants) as migrants,
        sum(counted_population) as population
    from parents_last_pass
    group by parent_series, control_age

),

sources as ({{ sources_of_migrants('parents_last_pass') }}),

aged as ({{ age('last_pass') }}),

aged_moved as ({{ move('aged') }}),

-- Births depend on the migrants, and a migrant target includes babies. A first count of births breaks the circle.
-- It is also the last wherever migrants are neither fitted nor controlled.
first_born as (select series, age_from, controlled_births as size from ({{ bear('aged_moved') }}) as babies),

moved as (

    select * from aged_moved
    union all
    select * from ({{ move('first_born') }}) as babies

),

aims as ({{ migrant_aims('moved') }}),

fitted as (

    select
        moved.* exclude (migrants),
        moved.migrants as unfitted_migrants,
        coalesce(fit.fitted_migrants, moved.migrants) as fitted_migrants
    from moved
    left join ({{ fit_migrants('moved', 'aims') }}) as fit using (series, age_from)

),

following as (select * from fitted where series in (select rules.series from rules where rules.controls_migrants)),

migrated as (

    select
        fitted.*,
        coalesce(shared.controlled, fitted_migrants) as migrants
    from fitted
    left join (
        {{ to_parent('following', 'migrants', 'fitted_migrants', 'size + 0.001', 'is_own_assumption or has_own_target') }}
    ) as shared using (series, age_from)

),

born as ({{ bear('migrated') }}),

survived as (

    select
        *,
        {{ cohort_deaths() }} as deaths
    from (
        select
            series, age_from, survival_ratio, migrant_exposure, migrants, transfers, has_own_survival,
            coalesce(born.controlled_births, migrated.size) as size
        from migrated
        left join born using (series, age_from)
    ) as cohorts

),

died as (

    select
        *,
        size - controlled_deaths + migrants + transfers as own_balance
    from ({{ controlled('survived', 'deaths', fallback='size', is_held='has_own_survival') }}) as cohorts

),

-- The areas of a pool share each of its cohorts by launch population. Moves within the pool make up the difference.
pooled as (

    select
        series,
        age_from,
        pool_share * sum(own_balance) over (partition by parent_series, age_from) as balance
    from died
    inner join rules using (series)
    where pool_share is not null

),

-- An assumed population is one that a census would count.
balanced as (

    select
        series, age_from, size, deaths, assumed_deaths, controlled_deaths, own_balance,
        coalesce(pooled.balance, own_balance) as balance,
        coalesce(missed.counted_share, 1) as counted_share,
        {{ not_negative('coalesce(pooled.balance, own_balance)') }} * coalesce(missed.counted_share, 1) as population
    from died
    left join pooled using (series, age_from)
    left join (select * from {{ ref('launch_cells') }} where counted_share != 1) as missed using (series, age_from)

),

ended as ({{ controlled('balanced', 'population', fallback='size + 0.001') }}),

ledger as (

    select
        rules.pass,
        series,
        rules.scenario,
        rules.area,
        rules.year,
        rules.year + rules.step_years as year_to,
        rules.subgroup,
        rules.sex,
        age_from,
        case when age_from < rules.open_age then age_from + rules.step_years else {{ end_of_life() }} end as age_until,
        case when age_from = 0 then 0 else ended.size end as start_population,
        coalesce(born.controlled_births, 0) as births,
        controlled_deaths as deaths,
        migrants + (balance - own_balance) as net_migrants,
        -- What a target or a control adds counts as arrivals, and what it takes away as departures.
        arrivals + greatest(net_migrants - (arrivals - departures), 0) as in_migrants,
        case when arrivals is not null then departures + greatest(arrivals - departures - net_migrants, 0) end as out_migrants,
        transfers,
        controlled_population / counted_share - balance as adjustment,
        controlled_population / counted_share as end_population,
        controlled_population as counted_population,
        coalesce(born.own_births, 0) as births_by_mother,
        drawn_migrants,
        aims.target_scale,
        coalesce(born.assumed_births - born.births, 0) as births_to_assumption,
        coalesce(born.controlled_births - born.assumed_births, 0) as births_to_parent,
        assumed_deaths - ended.deaths as deaths_to_assumption,
        controlled_deaths - assumed_deaths as deaths_to_parent,
        fitted_migrants - unfitted_migrants as migrants_to_target,
        migrants - fitted_migrants as migrants_to_parent,
        balance - own_balance as migrants_to_pool,
        (assumed_population - population) / counted_share as population_to_assumption,
        (controlled_population - assumed_population) / counted_share as population_to_parent,
        greatest(-balance, 0) as held_at_zero,
        aims.limited_target < 0 or is_count_limited as is_loss_limited,
        aims.limited_target > 0 as is_gain_limited
    from ended
    inner join migrated using (series, age_from)
    left join born using (series, age_from)
    inner join rules using (series)
    inner join aims using (target_group)

)

select * from ledger
