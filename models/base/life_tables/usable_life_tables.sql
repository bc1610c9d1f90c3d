-- The life tables that a scenario may use, for each subgroup and sex that they stand for.
with

scenarios as (select * from {{ ref('base_scenarios') }}),

tables as (select distinct life_table, area, year, is_projected, subgroup, sex from {{ ref('stg_life_tables') }}),

usable as (

    select
        scenarios.scenario,
        tables.life_table,
        tables.area,
        tables.is_projected,
        members.subgroup,
        members.sex,
        members.detail,
        tables.year,
        tables.year + 0.5 - scenarios.time_shift as at_year,
        scenarios.pandemic_years = 'set_aside' and not tables.is_projected and {{ is_pandemic('tables.year') }} as is_pandemic
    from tables
    inner join scenarios
        on case
            when tables.is_projected then not scenarios.is_backtest
            else make_date(tables.year + 1, 1, 1) <= scenarios.data_until
        end
    inner join {{ ref('stg_groups') }} as members
        on tables.subgroup = members.given_subgroup and tables.sex = members.given_sex

)

select * from usable
qualify not is_pandemic or bool_and(is_pandemic or is_projected) over (partition by scenario, area, subgroup, sex)
