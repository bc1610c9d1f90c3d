-- The areas that a build in parts must keep whole, since those within them affect each other.
{{ config(tags=['whole_study']) }}

with

scenarios as (select * from {{ ref('stg_scenarios') }}),

areas as (select * from {{ ref('stg_areas') }}),

tree as (select * from {{ ref('stg_area_ancestors') }}),

parents as (select area from areas where not is_lowest and not is_reference),

assumptions as (select * from {{ ref('stg_given_assumptions') }}),

of_all_parents as (

    select
        scenario,
        case
            when control_births or control_survivors or control_migrants then 'the method controls its areas to it'
            when migration = 'targets' and (
                target_sharing != 'own'
                or exists (select 1 from {{ with_variants('target_sharing') }} as rules where coalesce(
                    rules.scenario = scenarios.scenario, true
                ))
            ) then 'its areas share its target of migrants'
            when
                (migration = 'counts' and in_migration = 'rate')
                or scenario in (select rates.scenario from assumptions as rates where rates.measure = 'in_migration_rate')
                then 'its areas draw their arrivals from it'
        end as cause
    from scenarios

),

of_local_parents as (

    select
        scenario,
        case
            when local_survival = 'model_tables' then 'its areas share model life tables'
            when local_fertility != 'age_specific' then 'the fertility of its areas is judged against each other''s'
            when pool_below > 0 and exists (select 1 from {{ study_table('subgroups') }}) then 'its areas pool small subgroups'
        end as cause
    from scenarios

),

of_all_scenarios as (

    select coalesce(host, top_area) as area, 'its areas have totals only, and share its projection' as cause
    from areas
    where town_depth is not null
    union
    select tree.ancestor, 'its areas lend each other their households, traits or education'
    from (select area from {{ ref('stg_shares') }} union select area from {{ study_table('household_sizes') }}) as given
    inner join tree using (area)

),

counted_in_single_ages as (

    select distinct area from {{ ref('stg_population') }}
    semi join parents using (area)
    where age_from = 41

),

ties as (

    select scenario, area, cause from of_all_parents cross join parents
    union
    select scenario, areas.parent, cause from of_local_parents cross join (
        select distinct parent from {{ ref('stg_cohort_areas') }} where is_local
    ) as areas
    union
    select scenario, area, cause from scenarios cross join of_all_scenarios
    union
    -- These are only handed down.
    select scenario, area, 'its areas share what is assumed for it' from assumptions
    semi join parents using (area)
    where measure not in ('life_expectancy', 'survival_ratio', 'transfer_rate', 'birth_share')
    union
    select scenario, areas.top_area, 'the single ages of its areas are fitted to a parent''s' from scenarios
    cross join counted_in_single_ages
    inner join areas using (area)
    where single_years_until is not null and step_years = 5 and single_year_method = 'residual'

)

select * from ties
where cause is not null
