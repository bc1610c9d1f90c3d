-- An overlapping group is projected on its own rates and in its own pools, so its ages can part from those of the
-- subgroups. One that has parts is brought between them and everyone, as a census would count them.
with

members as (select * from {{ ref('overlap_members') }}),

pieces as ({{ own_population() }} union all {{ added_population() }}),

cells as (

    select scenario, area, year, subgroup, sex, age_from, sum(population) as population from pieces
    semi join members using (scenario, area)
    group by all

),

bounds as ({{ overlap_sums('cells', 'age_from', 'population') }}),

-- Where the group was counted or assumed by age, people move only among the ages of one such count.
edges as (

    select scenario, area, year, overlapping_group as subgroup, sex, age_from from {{ ref('overlap_counts') }}
    union
    select
        scenario,
        tree.area,
        assumed.year_to as year,
        named.subgroup,
        named.sex,
        unnest([assumed.age_from, assumed.age_until]) as age_from
    from {{ ref('assumed_counts') }} as assumed
    inner join {{ ref('stg_area_ancestors') }} as tree on assumed.area = tree.ancestor
    inner join {{ ref('stg_groups') }} as named on assumed.subgroup = named.given_subgroup and assumed.sex = named.given_sex
    where assumed.measure = 'population' and named.is_counted and not named.is_additive

),

overlapping as (

    select
        cells.*,
        bounds.in_parts,
        bounds.in_everyone,
        coalesce(edges.age_from, 0) as span
    from cells
    inner join bounds using (scenario, area, year, subgroup, sex, age_from)
    asof left join edges using (scenario, area, year, subgroup, sex, age_from)

),

bounded as ({{ within_bounds('overlapping', by='scenario, area, year, subgroup, sex, span') }})

select * exclude (span) from bounded
