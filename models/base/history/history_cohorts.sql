-- Each cohort of the household population through each past period: its survival over the whole period, the population
-- expected without migration, and the residual.
with

periods as (select * from {{ ref('history_periods') }} where not is_stand_in),

counts as (select * from {{ ref('history_counts') }}),

implied as (

    select
        scenario,
        area as top_area,
        period,
        subgroup,
        sex,
        {{ mortality_ratio(
            'sum(implied.deaths)', 'sum(implied.standard * coalesce(patterns.pattern, 1) * levels.level)', 'scenarios.thin_count'
        ) }} as ratio
    from {{ ref('implied_deaths') }} as implied
    left join {{ ref('mortality_patterns') }} as patterns using (scenario, area, subgroup, sex, age_from)
    inner join {{ ref('mortality_levels') }} as levels using (scenario, area, subgroup, sex)
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)
    group by scenario, area, period, subgroup, sex, scenarios.thin_count

),

fitted as (

    select
        moves.*,
        periods.cohort_open_age,
        -- The area's base mortality, at the level of this period's deaths.
        levels.level * coalesce(
            {{ divide(
                'sum(moves.deaths) over in_period', 'sum(moves.patterned_deaths * levels.level) over in_period'
            ) }},
            {{ clamp('implied.ratio', 0.4, 3) }},
            1
        ) as level
    from {{ ref('history_deaths') }} as moves
    inner join periods using (scenario, area, period)
    inner join {{ ref('mortality_levels') }} as levels using (scenario, area, subgroup, sex)
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    left join implied using (scenario, top_area, period, subgroup, sex)
    window in_period as (partition by scenario, area, period)

),

moves as (

    select
        * replace (coalesce(deaths, patterned_deaths * level) as deaths),
        {{ survival_ratio(death_ratio('standard_survival') ~ ' * pattern * level') }} as survival_ratio
    from fitted

),

-- Those born during the period are given the negative age that they would have had at its start.
origins as (

    select
        scenario,
        area,
        periods.period,
        counts.subgroup,
        counts.sex,
        counts.age_from as first_age,
        counts.household as size,
        counts.corrected as full_size
    from periods
    inner join counts using (scenario, area, year)
    union all
    select
        scenario,
        births.area,
        births.period,
        births.subgroup,
        births.sex,
        -births.move * scenarios.step_years as first_age,
        births.births as size,
        births.births as full_size
    from {{ ref('history_births') }} as births
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)

),

paths as (

    select
        origins.*,
        least(origins.first_age + periods.year_to - periods.year, periods.cohort_open_age) as last_age,
        scenarios.step_years,
        scenarios.parent_open_age,
        unnest(range(1, periods.steps + 1)) as move
    from origins
    inner join periods using (scenario, area, period)
    inner join {{ ref('base_scenarios') }} as scenarios using (scenario)

),

survived as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        paths.last_age,
        paths.first_age,
        paths.size,
        paths.full_size,
        product(moves.survival_ratio) as survival_ratio
    from (select *, least(first_age + move * step_years, parent_open_age) as age_from from paths) as paths
    inner join moves using (scenario, area, period, subgroup, sex, move, age_from)
    group by all

),

starts as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        last_age as age_from,
        sum(size) filter (where first_age >= 0) as start_population,
        sum(size) filter (where first_age < 0) as births,
        sum(size) as size,
        sum(full_size) as full_size,
        sum(size * survival_ratio) as expected_population
    from survived
    group by all

),

ends as (

    select
        scenario,
        area,
        periods.period,
        counts.subgroup,
        counts.sex,
        least(counts.age_from, periods.cohort_open_age) as age_from,
        sum(counts.household) as size,
        sum(counts.corrected) as full_size
    from periods
    inner join (select * rename (year as year_to) from counts) as counts using (scenario, area, year_to)
    group by all

),

deaths as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        least(age_from + years_left, cohort_open_age) as age_from,
        sum(deaths) as all_deaths
    from moves
    group by all

),

cohorts as (

    select
        scenario,
        area,
        period,
        subgroup,
        sex,
        age_from,
        coalesce(starts.start_population, 0) as start_population,
        coalesce(starts.births, 0) as births,
        -- Those in group quarters take their share of the deaths with them.
        deaths.all_deaths * coalesce({{ divide('starts.size + ends.size', 'starts.full_size + ends.full_size') }}, 1)
            as deaths,
        ends.size as end_population,
        {{ divide('starts.expected_population', 'starts.size') }} as survival_ratio,
        starts.expected_population
    from starts
    inner join ends using (scenario, area, period, subgroup, sex, age_from)
    inner join deaths using (scenario, area, period, subgroup, sex, age_from)

),

residuals as (

    select
        *,
        end_population - (start_population + births - deaths) as net_migrants
    from cohorts

)

select * from residuals
