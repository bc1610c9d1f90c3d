-- The dynamic model: each cohort carries its shares by level from the latest observation on, and moves up while it is
-- young, in the step that brings it into a new age band. Mortality and migration do not differ by level.
with recursive

scenarios as (select * from {{ ref('stg_scenarios') }}),

observed as (

    select * from {{ ref('observed_education') }}
    qualify year = max(year) over (partition by scenario, area)

),

transitions as (select * from {{ ref('education_transitions') }}),

with_series as (select * from transitions where has_series),

lenders as (

    select
        scenario,
        area,
        shares.lender,
        coalesce(series.lender, shares.lender) as transition_lender
    from ({{ nearest_lender('observed', 'scenario') }}) as shares
    left join ({{ nearest_lender('with_series', 'scenario') }}) as series using (scenario, area)
    semi join (select * from {{ ref('stg_areas') }} where is_lowest) as lowest using (area)

),

-- An observation from before the launch is aged up to it, by the nearest whole number of steps.
starts as (

    select
        scenario,
        lenders.area,
        lenders.transition_lender,
        scenarios.launch_year
        - scenarios.step_years * cast(round((scenarios.launch_year - observed.year) / scenarios.step_years) as integer) as year,
        observed.subgroup,
        observed.sex,
        observed.age_from,
        observed.level,
        observed.share
    from lenders
    inner join (select * rename (area as lender) from observed) as observed using (scenario, lender)
    inner join scenarios using (scenario)

),

years as (

    select
        scenario,
        starts.transition_lender,
        scenarios.education_trend,
        scenarios.step_years,
        cast(unnest(range(min(starts.year), scenarios.horizon_year, scenarios.step_years)) + scenarios.step_years as integer)
            as year
    from starts
    inner join scenarios using (scenario)
    group by scenario, starts.transition_lender, scenarios.education_trend, scenarios.horizon_year, scenarios.step_years

),

-- Those in a band entered it half its width ago, on average, and those of a step half a step ago.
probabilities as (

    select
        years.* exclude (step_years),
        transitions.subgroup,
        transitions.sex,
        transitions.age_from,
        transitions.level,
        case
            when years.education_trend = 'constant' then transitions.probability
            else {{ along_logit(
                'transitions.probability',
                'transitions.slope',
                'years.year - transitions.year + (transitions.age_until - transitions.age_from - years.step_years) / 2'
            ) }}
        end as probability
    from years
    inner join (select * rename (area as transition_lender) from transitions) as transitions using (scenario, transition_lender)

),

ladders as (select distinct scenario, transition_lender, level as from_level from starts),

-- To end a step at a level is to pass every level up to it, and not the next.
climbs as (

    select
        probabilities.* exclude (education_trend, probability),
        ladders.from_level,
        product(probabilities.probability) over upwards * (1 - lead(probabilities.probability, 1, 0) over upwards) as chance
    from probabilities
    inner join ladders using (scenario, transition_lender)
    where probabilities.level > ladders.from_level
    window upwards as (
        partition by scenario, transition_lender, year, subgroup, sex, age_from, ladders.from_level order by level
    )

),

moves as (

    select * from climbs
    union all by name
    select
        * exclude (level, chance),
        from_level as level,
        greatest(1 - sum(chance), 0) as chance
    from climbs
    group by all

),

-- Children too young to move keep the shares of their age, and so stand for the cohorts born later.
ageing as (

    select
        scenario,
        scenarios.step_years,
        scenarios.launch_year,
        scenarios.horizon_year,
        scenarios.open_age,
        ages.age_from,
        unnest([ages.age_from, least(ages.age_from + scenarios.step_years, scenarios.open_age)]) as age_reached,
        unnest([true, false]) as is_kept,
        least(greatest(scenarios.education_first_age, 1), scenarios.open_age) as first_age
    from (select distinct scenario, age_from from starts) as ages
    inner join scenarios using (scenario)

),

-- The open age is a blend of those in it and those who join it.
blends as (

    select
        scenario,
        bases.area,
        bases.year as blend_year,
        bases.subgroup,
        bases.sex,
        bases.age_from,
        (bases.population + 1e-9)
        / sum(bases.population + 1e-9) over (partition by scenario, bases.area, bases.year, bases.subgroup, bases.sex) as weight
    from {{ ref('share_bases') }} as bases
    inner join scenarios using (scenario)
    where bases.is_published and bases.age_from >= scenarios.open_age - scenarios.step_years

),

cohorts as (

    select * from starts
    union all
    select
        scenario,
        aged.area,
        transition_lender,
        year,
        subgroup,
        sex,
        age_from,
        coalesce(moves.level, from_level) as level,
        sum(aged.share * coalesce(moves.chance, 1)) as share
    from (
        select
            scenario,
            area,
            state.transition_lender,
            state.year + state.step_years as year,
            subgroup,
            sex,
            state.age_reached as age_from,
            state.level as from_level,
            state.share * case when state.age_reached = state.open_age then blends.weight else 1 end as share
        from (
            select
                *,
                greatest(cohorts.year, ageing.launch_year) as blend_year
            from cohorts
            inner join ageing using (scenario, age_from)
            where cohorts.year < ageing.horizon_year and ageing.is_kept = (ageing.age_reached < ageing.first_age)
        ) as state
        left join blends using (scenario, area, blend_year, subgroup, sex, age_from)
    ) as aged
    left join moves using (scenario, transition_lender, year, subgroup, sex, age_from, from_level)
    group by all

)

select * from cohorts
