-- The one cohort step, for every method. Each pass moves every area one step on, a pass behind its parent.
{{ config(
    materialized='stepwise',
    reads_back='scenario varchar, area varchar, subgroup varchar, sex varchar, next_age integer, control_age integer,
        start_population double, births double, deaths double, net_migrants double, end_population double,
        counted_population double, age_from integer'
) }}

with

inputs as (select * from {{ ref('step_inputs') }} where pass = {{ next_pass(this) }}),

last_pass as (select * from {{ this }} where pass = {{ next_pass(this) }} - 1),

parents_last_pass as (select * from last_pass where area in (select inputs.parent from inputs)),

aged as (

    select
        scenario,
        area,
        subgroup,
        sex,
        next_age as age_from,
        sum(end_population) as population
    from last_pass
    group by scenario, area, subgroup, sex, next_age

),

parents as (

    select
        scenario,
        area as parent,
        subgroup,
        sex,
        control_age,
        sum(start_population + births) as parent_size,
        sum(births) as parent_births,
        sum(deaths) as parent_deaths,
        sum(net_migrants) as parent_migrants,
        sum(counted_population) as parent_population
    from parents_last_pass
    group by scenario, area, subgroup, sex, control_age

),

cohorts as (

    select
        inputs.*,
        -- An area with children has the same ages as its parent, beyond those that are controlled together.
        case when inputs.next_age > control_age then same_age.size else parents.parent_size end as parent_size,
        parents.parent_births,
        parents.parent_deaths,
        parents.parent_migrants,
        parents.parent_population,
        case when age_from = 0 then 0 else coalesce(inputs.launch_population, aged.population) end as start_population
    from inputs
    left join aged using (scenario, area, subgroup, sex, age_from)
    left join parents using (scenario, parent, subgroup, sex, control_age)
    left join (
        select scenario, area as parent, subgroup, sex, age_from, start_population + births as size from parents_last_pass
    ) as same_age using (scenario, parent, subgroup, sex, age_from)

),

babies as (select * from cohorts where age_from = 0),

-- Births depend on the migrants, and a migrant target includes babies. A first count of births breaks the circle.
-- It is also the last wherever migrants are neither fitted nor controlled.
women as (

    select
        *,
        start_population as size
    from cohorts
    where sex = 'female' and age_from between 1 and 55

),

women_moved as ({{ with_moves('women') }}),

first_births as ({{ births_of('women_moved', 'babies') }}),

sized as (

    select
        cohorts.*,
        cohorts.start_population + coalesce(first_births.births, 0) as size
    from cohorts
    left join first_births using (scenario, area, year, subgroup, sex, age_from)

),

moved as ({{ with_moves('sized') }}),

groups as (

    select
        scenario,
        area,
        target_group,
        sum(case when target_counted then migrants end) as all_migrants,
        sum(abs(migrants)) as all_turnover,
        sum(size * survival_ratio) as all_survivors,
        sum(case when target_counted then size * survival_ratio end) as counted_survivors,
        sum(case when target_counted and is_fitted then greatest(migrants, 0) end) as all_gains,
        sum(case when target_counted and is_fitted then model_movers end) as all_movers,
        -- A loss that is held as a rate shrinks with the population.
        coalesce(case when max(target_total) < 0 then {{ divide('sum(start_population)', 'sum(size_behind_loss)') }} end, 1)
            as target_scale,
        -- A target that names only part of the step leaves the rest to the rates.
        max(target_total) * target_scale + (1 - max(target_coverage)) * all_migrants as target,
        -- A loss held as a count would empty a shrinking area, and a gain held as a rate would compound without end.
        case
            when coalesce(target, all_migrants) < -max(loss_limit) * all_survivors then -max(loss_limit) * all_survivors
            when coalesce(target, all_migrants) > max(gain_limit) * all_survivors then max(gain_limit) * all_survivors
        end as limited_target,
        greatest(coalesce(limited_target, target) - all_migrants - 0.05 * max(year_to - year) * counted_survivors, 0) as flood
    from moved
    group by scenario, area, target_group

),

-- Two K moves each cohort in proportion to its migrants, and one K in proportion to its survivors.
aimed as (

    select
        moved.* exclude (migrants),
        moved.migrants as unfitted_migrants,
        coalesce(groups.limited_target, groups.target) as target,
        groups.target_scale,
        -- Those who are there cannot give their ages to a flood. Beyond a twentieth of them a year, newcomers have the ages
        -- that gained in the past, topped up with a hundred typical movers.
        moved.migrants + coalesce(case when moved.is_fitted then
            groups.flood * (greatest(moved.migrants, 0) + 100 * model_movers / all_movers) / (all_gains + 100)
        end, 0) as with_newcomers,
        groups.limited_target,
        case
            when not moved.is_fitted then 0
            when one_k_share = 0 then abs(migrants)
            when one_k_share = 1 then size * survival_ratio
            else (1 - one_k_share) * abs(migrants) * all_survivors + one_k_share * size * survival_ratio * all_turnover
        end as fit_weight
    from moved
    inner join groups using (scenario, area, target_group)

),

on_target as (

    {{ with_control(
        'aimed', 'aimed_migrants', 'with_newcomers', 'target', by='scenario, area, target_group', weight='fit_weight',
        fallback='case when is_fitted then (size + 1) * model_migration_rate else 0 end', counted='target_counted'
    ) }}

),

-- A cohort cannot lose more than its survivors. The others then lose that much more, each by what it has left.
floored as (

    select
        *,
        case when is_fitted and target is not null then greatest(aimed_migrants, -size * survival_ratio) else aimed_migrants end
            as possible_migrants
    from on_target

),

fitted as (

    {{ with_control(
        'floored', 'fitted_migrants', 'possible_migrants', 'target', by='scenario, area, target_group',
        weight='case when is_fitted then size * survival_ratio + possible_migrants else 0 end',
        fallback='case when is_fitted then size + 1 else 0 end', counted='target_counted'
    ) }}

),

migrated as (

    {{ to_parent('fitted', 'migrants', 'fitted_migrants', 'migrants', weight='abs(fitted_migrants)', fallback='size + 0.001') }}

),

last_births as ({{ births_of('migrated', 'babies') }}),

born as (

    select
        migrated.* exclude (size),
        coalesce(last_births.births, 0) as births,
        coalesce(last_births.own_births, 0) as births_by_mother,
        coalesce(last_births.births_by_rates, 0) as births_by_rates,
        coalesce(last_births.assumed_births, 0) as assumed_births,
        migrated.start_population + coalesce(last_births.births, 0) as size
    from migrated
    left join last_births using (scenario, area, year, subgroup, sex, age_from)

),

survived as (

    select
        *,
        {{ cohort_deaths() }} as deaths
    from born

),

died as ({{ controlled('survived', 'deaths', fallback='size') }}),

pools as (

    select
        scenario,
        pool,
        subgroup,
        sex,
        age_from,
        sum(size - controlled_deaths + migrants + transfers) as pool_balance
    from died
    where pool is not null
    group by scenario, pool, subgroup, sex, age_from

),

-- The areas of a pool share each of its cohorts by launch population. Moves within the pool make up the difference.
pooled as (

    select
        died.*,
        size - controlled_deaths + migrants + transfers as own_balance,
        coalesce(died.pool_share * pools.pool_balance, own_balance) as balance
    from died
    left join pools using (scenario, pool, subgroup, sex, age_from)

),

-- An assumed population is one that a census would count.
balanced as (

    select
        *,
        migrants + (balance - own_balance) - (arrivals - departures) as beyond_flows,
        {{ not_negative('balance') }} * counted_share as population
    from pooled

),

ended as ({{ controlled('balanced', 'population', fallback='size + 0.001') }}),

ledger as (

    select
        pass,
        scenario,
        area,
        year,
        year_to,
        subgroup,
        sex,
        age_from,
        age_until,
        next_age,
        control_age,
        start_population,
        births,
        controlled_deaths as deaths,
        migrants + (balance - own_balance) as net_migrants,
        -- What a target or a control adds counts as arrivals, and what it takes away as departures.
        case when is_gross then arrivals + greatest(beyond_flows, 0) end as in_migrants,
        case when is_gross then departures + greatest(-beyond_flows, 0) end as out_migrants,
        transfers,
        controlled_population / counted_share - balance as adjustment,
        controlled_population / counted_share as end_population,
        controlled_population as counted_population,
        births_by_mother,
        drawn_migrants,
        target_scale,
        assumed_births - births_by_rates as births_to_assumption,
        births - assumed_births as births_to_parent,
        assumed_deaths - ended.deaths as deaths_to_assumption,
        controlled_deaths - assumed_deaths as deaths_to_parent,
        fitted_migrants - unfitted_migrants as migrants_to_target,
        migrants - fitted_migrants as migrants_to_parent,
        balance - own_balance as migrants_to_pool,
        (assumed_population - population) / counted_share as population_to_assumption,
        (controlled_population - assumed_population) / counted_share as population_to_parent,
        greatest(-balance, 0) as held_at_zero,
        limited_target < 0 or net_count > ended.net_migrants or counted_departures < ended.out_migrants as is_loss_limited,
        limited_target > 0 as is_gain_limited
    from ended

)

select * from ledger
