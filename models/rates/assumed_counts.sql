-- Assumed counts cut to the steps. Coverage is the part of the step that they name.
with

steps as (select *, year as starts_at, year_to as ends_at from {{ ref('scenario_steps') }}),

given as (select * from {{ ref('stg_assumptions') }} where is_count),

cut as (

    select
        scenario,
        given.area,
        steps.year,
        steps.year_to,
        given.measure,
        given.subgroup,
        given.sex,
        given.age_from,
        given.age_until,
        given.has_age,
        sum(given.value * coalesce({{ divide(time_overlap('given', 'steps'), 'given.ends_at - given.starts_at') }}, 1))
            as total,
        sum(case
            when given.measure = 'population' then 1
            else {{ time_overlap('given', 'steps') }} / (steps.year_to - steps.year)
        end) as coverage
    from given
    inner join steps using (scenario)
    where {{ time_overlap('given', 'steps') }} > 0 or (given.measure = 'population' and given.starts_at = steps.year_to)
    group by all

),

every_count as (

    select *, false as is_on_the_way from (select * from cut union all select * from {{ ref('later_events') }}) as named
    union all by name
    select * exclude (earlier_year, assumed_year, progress), 'population' as measure, 1 as coverage, true as is_on_the_way
    from {{ ref('population_paths') }}

),

-- A group of ages that starts or ends inside one of the area's is shared among those by years of age.
marked as (

    select
        cut.*,
        areas.step_years,
        areas.open_age,
        cut.age_from % areas.step_years = 0 and cut.age_from <= open_age
        and (cut.age_until = {{ end_of_life() }} or (cut.age_until % areas.step_years = 0 and cut.age_until <= open_age))
            as fits
    from every_count as cut
    inner join {{ ref('scenario_areas') }} as areas using (scenario, area)

),

regrouped as (

    select * exclude (step_years, open_age, fits) from marked
    where fits
    union all by name
    select
        marked.* exclude (age_from, age_until, total, coverage, step_years, open_age, fits),
        least(ages.age_from, marked.open_age) as age_from,
        case when ages.age_from < marked.open_age then ages.age_until else {{ end_of_life() }} end as age_until,
        sum(marked.total * {{ age_overlap('marked', 'ages') }} / (marked.age_until - marked.age_from)) as total,
        max(marked.coverage) as coverage
    from marked
    inner join {{ ref('scenario_ages') }} as ages using (scenario)
    where not marked.fits and {{ age_overlap('marked', 'ages') }} > 0
    group by all

),

numbered as (

    select
        row_number() over (order by scenario, area, year, measure, subgroup, sex, age_from, age_until) as assumption,
        *
    from regrouped

),

-- The step projects the household population, so it aims at an assumed population less its group quarters.
quarters as (

    select
        numbered.assumption,
        sum(quarters.held) as residents
    from numbered
    inner join {{ ref('stg_groups') }} as members
        on numbered.subgroup = members.given_subgroup and numbered.sex = members.given_sex
    inner join {{ base_ref('group_quarters_by_step') }} as quarters
        on
            numbered.scenario = quarters.scenario and numbered.area = quarters.area and numbered.year_to = quarters.year
            and members.subgroup = quarters.subgroup and members.sex = quarters.sex
            and numbered.age_from <= quarters.age_from and numbered.age_until > quarters.age_from
    where numbered.measure = 'population' and members.is_counted
    group by all

),

households as (

    select
        numbered.*,
        numbered.total - coalesce(quarters.residents, 0) as household_total
    from numbered
    left join quarters using (assumption)

),

-- Migrants by age are fitted to a total in the step, so they are not parts of it here.
nested as (

    select
        wholes.assumption,
        parts.assumption as part,
        parts.household_total * wholes.coverage / parts.coverage as part_total
    from households as wholes
    inner join households as parts using (scenario, area, year, measure)
    where
        wholes.assumption != parts.assumption
        and wholes.sex in ('all', parts.sex)
        and wholes.age_from <= parts.age_from and wholes.age_until >= parts.age_until
        and (wholes.has_age or not parts.has_age or measure not like '%migrants')
        and (wholes.subgroup = parts.subgroup or parts.subgroup != 'all')
        and (wholes.subgroup, parts.subgroup) in (
            select (outer_group.given_subgroup, inner_group.given_subgroup)
            from {{ ref('stg_groups') }} as outer_group
            inner join {{ ref('stg_groups') }} as inner_group using (subgroup)
            where outer_group.is_counted and outer_group.detail // 2 <= inner_group.detail // 2
        )

),

named_parts as (

    select
        nested.assumption,
        sum(nested.part_total) as total
    from nested
    anti join (
        select
            middle.assumption,
            within.part
        from nested as middle
        inner join nested as within on middle.part = within.assumption
    ) as indirect using (assumption, part)
    group by all

),

-- A count governs the cells that no narrower count names, so they get what the narrower ones leave.
counts as (

    select households.* replace (households.household_total - coalesce(named_parts.total, 0) as household_total)
    from households
    left join named_parts using (assumption)

)

select * from counts
