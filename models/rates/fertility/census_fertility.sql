-- Age-specific fertility at each census, the launch's being the base. An area without mothers' ages has its nearest
-- ancestor's rates, or the model's, scaled to its own births. One pass for each level.
{{ config(
    materialized='stepwise',
    reads_back='scenario varchar, area varchar, census_year integer, subgroup varchar, age_from integer,
        fertility_rate double, differential double, pattern_from varchar, level_from varchar'
) }}

with

areas as (select * from {{ ref('stg_cohort_areas') }} where depth + 1 = {{ next_pass(this) }}),

scenarios as (select * from {{ ref('stg_scenarios') }}),

-- A reference area without a population has no observations, and passes on what it inherits.
cells as (

    select observations.* from {{ ref('fertility_observations') }} as observations
    semi join areas using (area)
    union all by name
    select
        scenario,
        area,
        'none' as period,
        scenarios.launch_year as census_year,
        1 as years,
        members.subgroup,
        members.sex,
        ages.age_from,
        ages.age_until,
        0 as women,
        1 as differential,
        0 as children,
        ages.model_fertility_rate
    from areas
    cross join scenarios
    inner join {{ ref('scenario_ages') }} as ages using (scenario)
    inner join {{ ref('stg_groups') }} as members on members.is_itself and members.sex = 'female'
    anti join (
        select scenario, area, census_year as launch_year from {{ base_ref('fertility_periods') }}
    ) as observed using (scenario, area, launch_year)
    where ages.age_until > 10 and ages.age_from < 55

),

parents as (select * rename (area as parent) from {{ this }}),

borrowed as (

    select
        cells.*,
        areas.depth,
        scenarios.thin_count,
        scenarios.launch_year,
        members.is_additive,
        coalesce(at_census.pattern_from, at_launch.pattern_from) as pattern_from,
        coalesce(at_census.level_from, at_launch.level_from) as level_from,
        cells.differential * coalesce(
            {{ divide('at_census.fertility_rate', 'at_census.differential') }},
            {{ divide('at_launch.fertility_rate', 'at_launch.differential') }},
            cells.model_fertility_rate
        ) as borrowed_rate
    from cells
    inner join areas using (area)
    inner join scenarios using (scenario)
    inner join {{ ref('stg_subgroups') }} as members using (subgroup)
    left join parents as at_census using (scenario, parent, census_year, subgroup, age_from)
    left join (select * rename (census_year as launch_year) from parents) as at_launch
        using (scenario, parent, launch_year, subgroup, age_from)

),

shaped as (

    select
        *,
        coalesce(recorded_births, women * borrowed_rate) as births
    from borrowed

),

margins as (select * from {{ base_ref('event_breakdowns') }} where event = 'births' and not has_age),

totals as (select * from {{ base_ref('event_totals') }} where event = 'births'),

on_margins as ({{ scale_to('margins', 'yearly', 'shaped', 'births', on=['scenario', 'area', 'period']) }}),

on_totals as ({{ scale_to('totals', 'yearly', 'on_margins', 'births', on=['scenario', 'area', 'period']) }}),

recorded as (

    select
        on_totals.*,
        on_totals.recorded_births is not null or known.period is not null as is_recorded,
        on_totals.years * coalesce(totals.coverage, 1) as recorded_years
    from on_totals
    left join totals using (scenario, area, period)
    left join (
        select scenario, area, period from totals
        union
        select scenario, area, period from margins
    ) as known using (scenario, area, period)
    qualify is_recorded or not bool_or(is_recorded) over (partition by scenario, area, on_totals.census_year)

),

pooled as (

    select
        scenario,
        area,
        census_year,
        subgroup,
        age_from,
        age_until,
        depth,
        thin_count,
        launch_year,
        is_additive,
        pattern_from,
        level_from,
        bool_or(is_recorded) as has_births,
        count(recorded_births) > 0 as has_ages,
        avg(differential) as differential,
        avg(borrowed_rate) as borrowed_rate,
        avg(children) as children,
        avg(women) as women,
        sum(recorded_years * women) as woman_years,
        sum(recorded_years * births) as births
    from recorded
    group by all

),

summed as (

    select
        *,
        sum(births) over in_group as group_births,
        sum(woman_years * borrowed_rate) over in_group as group_expected,
        -- Children under five are about 4.97 years of births.
        sum(women * borrowed_rate * 4.97) over in_group as expected_children
    from pooled
    window in_group as (partition by scenario, area, census_year, subgroup)

),

rates as (

    select
        depth + 1 as pass,
        scenario,
        area,
        census_year,
        subgroup,
        age_from,
        age_until,
        women,
        children,
        differential,
        has_births,
        has_ages,
        case when has_ages then area else pattern_from end as pattern_from,
        case when has_births then area else level_from end as level_from,
        case
            when has_births then {{ credible_ratio('group_births', 'group_expected', 'thin_count') }}
            when summed.level_from is not null then 1
            else {{ credible_ratio('children', 'expected_children', 'thin_count') }}
        end * borrowed_rate as leveled_rate,
        -- Few births among many women are a fair measure of a low rate. Few women are not.
        case
            when not has_ages then leveled_rate
            else coalesce({{ divide(
                'births + leveled_rate * greatest(5 * thin_count - woman_years, 0)', 'greatest(woman_years, 5 * thin_count)'
            ) }}, leveled_rate)
        end as fertility_rate
    from summed

)

select * exclude (leveled_rate) from rates
