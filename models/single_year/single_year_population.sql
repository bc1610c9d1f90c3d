-- Single ages of the lowest-level areas in every year asked for. In step years they add up to the published groups,
-- rounded and unrounded. With one-year steps they are the projection itself.
with

fitted as (select * from {{ ref('unrounded_single_years') }}),

rounded as (

    select
        fitted.* exclude (series, is_step_year, age_from, rest),
        {{ round_to_total('fitted.rest', 'groups.rest_rounded', by='series, year, age_from', order_by='fitted.age') }}
            as rest_rounded
    from fitted
    inner join {{ ref('series_groups') }} as groups using (series, year, age_from)
    union all
    select
        cells.* exclude (series, is_step_year, age_from, rest),
        {{ round_from_the_top('cells.rest', 'cells.age') }} as rest_rounded
    from fitted as cells
    {{ rounding_joins('carried_single_year_fractions') }}
    where not cells.is_step_year

),

parts as ({{ overlap_sums('rounded', 'age', 'rest_rounded') }}),

ages as (

    select
        rounded.* exclude (rest_rounded),
        cast(rounded.rest_rounded + coalesce(parts.in_parts, 0) as bigint) as population_rounded
    from rounded
    left join parts using (scenario, area, year, subgroup, sex, age)
    union all by name
    select
        annual.* exclude (age_from, age_until, is_lowest, is_additive, rest_rounded),
        annual.age_from as age,
        annual.age_until = {{ end_of_life() }} as is_open_age
    from {{ ref('projected_population') }} as annual
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where annual.is_lowest and scenarios.step_years = 1 and annual.year <= scenarios.single_years_until

)

select * from ages
