-- Crude rates for each 1,000 of the step's mean population and year, and infant mortality where steps are annual.
with

ledger as (select * from {{ published_ledger() }} inner join {{ group_members() }} using (subgroup)),

-- Infants who die in a year belong to two cohorts: those born in it, and those who had yet to turn one.
before_birthday as (select * from {{ birthday_shares() }} where age_from = 1),

steps as (

    select
        scenario,
        area,
        ledger.given_subgroup,
        ledger.year,
        sum(ledger.start_population + ledger.end_population) / 2 * (ledger.year_to - ledger.year) / 1000 as thousands,
        sum(ledger.births) as all_births,
        sum(ledger.deaths) as all_deaths,
        sum(ledger.end_population - ledger.start_population) as change,
        case when ledger.given_subgroup != 'all' then sum(ledger.transfers) end as all_transfers,
        case when ledger.year_to = ledger.year + 1
            then sum(ledger.deaths * case when age_from = 0 then 1 else before_birthday.share_before end)
        end as infant_deaths
    from ledger
    left join before_birthday using (scenario, area, subgroup, sex, age_from)
    group by scenario, area, ledger.given_subgroup, ledger.year, ledger.year_to

),

rates as (

    select
        scenario,
        area,
        given_subgroup as subgroup,
        year,
        {{ divide('all_births', 'thousands') }} as crude_birth_rate,
        {{ divide('all_deaths', 'thousands') }} as crude_death_rate,
        {{ divide('all_births - all_deaths', 'thousands') }} as crude_natural_change_rate,
        -- Net migration includes statistical adjustment: it is the change that nothing else explains.
        {{ divide('change - all_births + all_deaths - coalesce(all_transfers, 0)', 'thousands') }} as crude_net_migration_rate,
        {{ divide('all_transfers', 'thousands') }} as crude_transfer_rate,
        {{ divide('change', 'thousands') }} as crude_total_change_rate,
        {{ divide('1000 * infant_deaths', 'all_births') }} as infant_mortality_rate
    from steps

)

select * from rates
