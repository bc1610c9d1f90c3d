-- Each past step of each cohort, with its size at both ends. Between two counts a cohort is survived forward from the
-- first and back from the second, and the nearer count weighs more.
with

counts as (select * from {{ ref('history_counts') }}),

cells as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        periods.year as first_year,
        periods.year_to as last_year,
        periods.steps,
        scenarios.step_years,
        scenarios.parent_open_age,
        standard.age_from,
        standard.age_until,
        standard.person_years,
        standard.survival_ratio,
        standard.share_before
    from {{ ref('history_periods') }} as periods
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('standard_life_tables') }} as standards using (scenario, area, period)
    inner join {{ ref('life_table_ratios') }} as standard using (scenario, life_table)

),

ends as (

    select
        cells.*,
        earlier.corrected as first_count,
        later.corrected as last_count
    from cells
    inner join (select * rename (year as first_year) from counts) as earlier
        using (scenario, area, first_year, subgroup, sex, age_from)
    inner join (select * rename (year as last_year) from counts) as later
        using (scenario, area, last_year, subgroup, sex, age_from)

),

-- Cohorts that end in the open age have no count of their own there, and all fare as they did together.
oldest as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        {{ divide(
            'max_by(last_count / person_years, age_from)', 'sum(first_count) / sum(person_years)'
        ) }} as counted_to_survived
    from ends
    where age_from + steps * step_years >= parent_open_age
    group by all

),

dated as (

    select
        *,
        age_from - move * step_years as first_age,
        age_from + (steps - move) * step_years as last_age
    from (select *, cast(unnest(range(1, steps)) as integer) as move from ends) as midway

),

carried as (

    select
        dated.*,
        move / steps as progress,
        person_years * earlier.births as forward,
        case when last_age < parent_open_age then person_years * later.births else forward * counted_to_survived end as backward
    from dated
    inner join oldest using (scenario, area, period, subgroup, sex)
    left join (
        select scenario, area, period, subgroup, sex, age_from as first_age, first_count / person_years as births from ends
    ) as earlier using (scenario, area, period, subgroup, sex, first_age)
    left join (
        select scenario, area, period, subgroup, sex, age_from as last_age, last_count / person_years as births from ends
    ) as later using (scenario, area, period, subgroup, sex, last_age)

),

sized as (

    select
        *,
        case
            when age_from = parent_open_age or coalesce(forward, backward) is null
                then (1 - progress) * first_count + progress * last_count
            else coalesce((1 - progress) * forward + progress * backward, forward, backward)
        end as end_size
    from carried
    union all by name
    select *, 0 as move, first_count as end_size from ends
    union all by name
    select *, steps as move, last_count as end_size from ends

),

starts as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        move + 1 as move,
        least(age_from + step_years, parent_open_age) as age_from,
        sum(end_size) as start_size
    from sized
    where move < steps
    group by all

),

moves as (

    select
        scenario,
        area,
        period,
        move,
        sized.last_year - (sized.steps - move) * sized.step_years as year_to,
        subgroup,
        sex,
        age_from,
        sized.age_until,
        sized.step_years,
        (sized.steps - move) * sized.step_years as years_left,
        -- Those born in the step start as the births that would leave this many children.
        coalesce(starts.start_size, sized.end_size / sized.survival_ratio) as start_size,
        sized.end_size,
        sized.survival_ratio as standard_survival,
        sized.share_before
    from sized
    left join starts using (scenario, area, period, subgroup, sex, move, age_from)
    where move > 0

)

select * from moves
