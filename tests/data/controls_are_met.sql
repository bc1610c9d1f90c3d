{{ config(description='Controlled areas must add up to their parent, unless an assumption holds one of them.') }}

with

cohorts as (select * from {{ ref('cohort_step') }}),

children as (

    select
        scenario,
        inputs.parent as area,
        year,
        subgroup,
        sex,
        inputs.control_age,
        case when bool_and(inputs.controls_births and not inputs.holds_births) then sum(cohorts.births) end as births,
        case when bool_and(inputs.controls_deaths and not inputs.holds_deaths) then nullif(sum(cohorts.deaths), 0) end as deaths,
        case when bool_and(inputs.controls_migrants and not inputs.holds_migrants) then sum(cohorts.net_migrants) end
            as net_migrants
    from cohorts
    inner join {{ ref('step_inputs') }} as inputs using (scenario, area, year, subgroup, sex, age_from)
    where inputs.controls_births or inputs.controls_deaths or inputs.controls_migrants
    group by all

),

parents as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        control_age,
        sum(births) as parent_births,
        sum(deaths) as parent_deaths,
        sum(net_migrants) as parent_net_migrants
    from cohorts
    where area in (select children.area from children)
    group by all

)

select * from children
inner join parents using (scenario, area, year, subgroup, sex, control_age)
where greatest(
    abs(children.births - parents.parent_births),
    abs(children.deaths - parents.parent_deaths),
    abs(children.net_migrants - parents.parent_net_migrants)
) > 0.01
