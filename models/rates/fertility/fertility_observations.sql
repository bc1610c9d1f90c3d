-- Births by mother's age in each window, where they are recorded, beside the women who bore them.
with

periods as (select * from {{ base_ref('fertility_periods') }}),

counts as (select * from {{ base_ref('history_counts') }} where sex = 'female'),

-- Without births by subgroup, the children counted show how the subgroups differ.
children as (

    select
        scenario,
        area,
        year as year_to,
        subgroup,
        sum(household) filter (where age_from < 5) as children,
        sum(household * ages.model_fertility_rate) filter (where sex = 'female') as model_births
    from {{ base_ref('history_counts') }}
    inner join {{ ref('scenario_ages') }} as ages using (scenario, age_from)
    group by all

),

differentials as (

    select
        scenario,
        children.area,
        children.year_to,
        subgroup,
        children.children,
        children.model_births * coalesce({{ divide(
            'sum(children.children) filter (where members.is_additive) over in_area',
            'sum(children.model_births) filter (where members.is_additive) over in_area'
        ) }}, 0) as expected_children,
        case
            -- Babies who change group would make their mothers' group look less fertile than it is.
            when scenario in (select moving.scenario from {{ ref('stg_birth_shares') }} as moving) then 1
            else {{ credible_ratio('children.children', 'expected_children', 'scenarios.thin_count') }}
        end as differential
    from children
    inner join {{ ref('stg_subgroups') }} as members using (subgroup)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    window in_area as (partition by scenario, children.area, children.year_to)

),

-- A change in the children counted is no record of births: it holds their migration, and how each census classed them.
-- So earlier censuses take the latest differentials, and only births recorded by subgroup give one a trend of its own.
held as (

    select
        *,
        arg_max(differential, year_to) over (partition by scenario, area, subgroup) as latest_differential,
        max(year_to) over (partition by scenario, area, subgroup) as latest_year
    from differentials

),

cells as (

    select
        scenario,
        area,
        periods.period,
        periods.census_year,
        periods.ends_at - periods.starts_at as years,
        subgroup,
        {{ as_key('sex', "'female'") }} as sex,
        age_from,
        ages.age_until,
        (earlier.household + later.household) / 2 as women,
        case when periods.census_year < held.latest_year then held.latest_differential else held.differential end
            as held_differential,
        held.children,
        ages.model_fertility_rate,
        -- The speck lets a birth at an age that the model leaves out find its mother's subgroup.
        women * held_differential * (ages.model_fertility_rate + 1e-9) as weight
    from periods
    inner join counts as earlier using (scenario, area, year)
    inner join (select * rename (year as year_to) from counts) as later using (scenario, area, year_to, subgroup, age_from)
    inner join {{ ref('scenario_ages') }} as ages using (scenario, age_from)
    inner join held using (scenario, area, year_to, subgroup)
    where ages.age_until > 10 and age_from < 55

),

-- An open age of mothers, such as 45+, ends with childbearing.
records as (

    select * replace (least(age_until, greatest(age_from + 5, 50)) as age_until)
    from {{ base_ref('event_breakdowns') }}
    where event = 'births' and has_age

),

shared as ({{ prorate('records', 'yearly', 'cells', 'weight', on=['scenario', 'area', 'period'], name='part') }}),

observations as (

    select
        * exclude (weight, part) rename (held_differential as differential),
        case when count(part) over (partition by scenario, area, period, subgroup) > 0 then coalesce(part, 0) end
            as recorded_births
    from shared

)

select * from observations
