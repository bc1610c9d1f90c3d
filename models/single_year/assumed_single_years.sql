-- The single ages that each assumed count covers, scaled to it. Ages that an earlier pass has set are held, and the
-- others make up the difference.
{{ config(
    materialized='stepwise',
    reads_back='series bigint, year integer, age integer, population double, is_held boolean'
) }}

with

assumed as (select * from {{ ref('single_year_assumptions') }} where is_usable and pass = {{ next_pass(this) }}),

held as (select * from {{ this }} where not is_held),

named as (

    select
        assumed.* replace (tree.area as area, members.subgroup as subgroup, members.sex as sex),
        members.is_counted
    from assumed
    inner join {{ ref('stg_area_ancestors') }} as tree on assumed.area = tree.ancestor
    inner join {{ ref('stg_groups') }} as members
        on assumed.subgroup = members.given_subgroup and assumed.sex = members.given_sex

),

covered as (

    select
        named.pass,
        named.assumption,
        named.total,
        named.is_counted,
        series,
        year,
        age,
        held.population is not null as is_held,
        coalesce(held.population, cells.population) as population
    from {{ ref('preliminary_single_years') }} as cells
    inner join named using (scenario, area, year, subgroup, sex)
    left join held using (series, year, age)
    where age >= named.age_from and age < named.age_until

),

scaled as (

    select
        * exclude (total, population),
        {{ control(
            'population', 'total', by='assumption', counted='is_counted',
            weight='case when is_held then 0 else population end', fallback='case when is_held then 0 else 1 end'
        ) }} as population
    from covered

)

select * replace ({{ not_negative('population') }} as population) from scaled
