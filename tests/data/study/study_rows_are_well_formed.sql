{{ config(description='Each row must name a known area, subgroup, sex and age, hold a possible number, and stand once.') }}

with

{% set period = "concat_ws(' ', year, period_start, period_end)" %}

given as (

    select 'population' as source, area, cast(year as varchar) as detail, subgroup, sex, age, population as value
    from {{ given_table('population') }}
    union all
    select 'births', area, {{ period }}, subgroup, sex, mother_age, births from {{ given_table('births') }}
    union all
    select 'deaths', area, {{ period }} || (age is null), subgroup, sex, coalesce(age, cohort_age), deaths
    from {{ given_table('deaths') }}
    union all
    select
        'migration', area, concat_ws(' ', {{ period }}, stream, age is null), subgroup, sex, coalesce(age, cohort_age),
        coalesce(least(in_migrants, out_migrants), abs(net_migrants))
    from {{ given_table('migration') }}
    union all
    select
        'life_tables', area, concat_ws(' ', year, is_projected), subgroup, sex, age,
        coalesce(person_years, survivors, death_probability, death_rate)
    from {{ given_table('life_tables') }}
    union all
    select
        'assumptions', area, concat_ws(' ', scenario, measure, year, year_to, to_subgroup), subgroup, sex, age,
        case
            when measure in ('net_migrants', 'net_migration_rate') then abs(value)
            when measure in (
                'fertility_rate', 'cohort_fertility_rate', 'survival_ratio', 'out_migration_rate', 'transfer_rate', 'birth_share'
            ) then least(value, 1 - value)
            when measure in (
                'in_migrants', 'in_migration_rate', 'life_expectancy', 'total_fertility', 'births', 'deaths', 'population'
            ) then value
        end
    from {{ given_table('assumptions') }}
    union all
    select
        'households', area, concat_ws(' ', scenario, year, household_type), subgroup, sex, age,
        coalesce(households, least(headship_rate, 1 - headship_rate))
    from {{ given_table('households') }}
    union all
    select 'household_sizes', area, concat_ws(' ', year, household_type, size), null, null, null, households
    from {{ given_table('household_sizes') }}
    union all
    select
        'traits', area, concat_ws(' ', scenario, year, trait), subgroup, sex, age,
        coalesce("count", multiple, least(share, 1 - share))
    from {{ given_table('traits') }}
    union all
    select 'education', area, concat_ws(' ', year, level), subgroup, sex, age, population from {{ given_table('education') }}

),

judged as (

    select
        * exclude (value),
        case
            when area is null or area not in (
                select areas.area from {{ given_table('areas') }} as areas
                union all
                select changes.old_area from {{ given_table('area_changes') }} as changes
            ) then 'unknown area'
            when coalesce(subgroup, 'all') not in (select members.given_subgroup from {{ ref('stg_groups') }} as members)
                then 'unknown subgroup'
            when sex not in ('male', 'female') then 'unknown sex'
            when not regexp_full_match(age, '\d+(-\d+|\+)?') then 'unreadable age'
            when not coalesce(isfinite(value) and value >= 0, false) then 'impossible number, or unknown measure'
            when count(*) over (partition by source, area, detail, subgroup, sex, age) > 1 then 'duplicate row'
        end as problem
    from given

)

select * from judged
where problem is not null
