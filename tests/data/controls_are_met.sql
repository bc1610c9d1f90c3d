{{ config(description='Controlled areas must add up to their parent, unless an assumption holds one of them.') }}

with

cohorts as (select * from {{ ref('cohort_step') }}),

rules as (select * from {{ ref('step_rules') }} where controls_births or controls_deaths or controls_migrants),

held as (

    select
        series,
        year,
        age_from,
        bool_or(measure = 'births') as births,
        bool_or(measure = 'deaths') as deaths,
        bool_or(measure = 'migrants') as migrants
    from (
        select series, year, age_from, measure from {{ ref('assumed_cells') }}
        union all
        select series, year, age_from, 'deaths' as measure from {{ ref('step_inputs') }} where has_own_survival
        union all
        select series, year, age_from, 'migrants' as measure from {{ ref('step_inputs') }} where is_own_assumption
    ) as assumed
    group by all

),

children as (

    select
        rules.parent_series as series,
        year,
        least(age_from, rules.control_open_age) as control_age,
        case when bool_and(controls_births and not has_own_fertility and held.births is not true) then sum(cohorts.births) end
            as births,
        case when bool_and(controls_deaths and held.deaths is not true) then nullif(sum(cohorts.deaths), 0) end as deaths,
        case when bool_and(controls_migrants and not has_own_target and held.migrants is not true)
            then sum(cohorts.net_migrants)
        end as net_migrants
    from cohorts
    inner join rules using (series, year)
    left join held using (series, year, age_from)
    group by all

),

parents as (

    select
        scenario,
        area,
        subgroup,
        sex,
        series,
        year,
        least(age_from, heads.control_open_age) as control_age,
        sum(births) as parent_births,
        sum(deaths) as parent_deaths,
        sum(net_migrants) as parent_net_migrants
    from cohorts
    inner join (select distinct parent_series as series, control_open_age from rules) as heads using (series)
    group by all

)

select * from parents
inner join children using (series, year, control_age)
where greatest(
    abs(children.births - parents.parent_births),
    abs(children.deaths - parents.parent_deaths),
    abs(children.net_migrants - parents.parent_net_migrants)
) > 0.01
