-- The rows that shares are fitted to and led by. Children head no households, so a row such as 0-24 is cut in two, and
-- all its heads go to the older part.
{% set youngest_head = 15 %}

with

records as (select * from {{ ref('stg_shares') }}),

tree as (select * from {{ ref('stg_area_ancestors') }}),

heads as (select * from records where kind = 'households'),

with_ages as (select scenario, area, year from {{ ref('share_observations') }} where kind = 'households' and has_ages),

-- A rate for all ages together takes in children too, which matters only where heads are told apart by age.
among_ages as (

    select heads.row_id
    from heads
    inner join tree using (area)
    inner join with_ages on heads.scenario = with_ages.scenario and tree.ancestor = with_ages.area
    where not heads.is_count and (not heads.is_observed or (tree.distance = 0 and heads.year = with_ages.year))

),

with_child_heads as (select scenario, area from heads where age_until <= {{ youngest_head }} and coalesce(amount, share) > 0),

straddling as (

    select * from heads
    anti join with_child_heads using (scenario, area)
    where
        age_from < {{ youngest_head }} and age_until > {{ youngest_head }}
        and (age_until - age_from < {{ end_of_life() }} or row_id in (select among_ages.row_id from among_ages))

),

people as (

    select
        scenario,
        tree.ancestor as area,
        bases.year,
        bases.subgroup,
        bases.sex,
        ages.age_from,
        sum(bases.household_population * ages.fraction) as people
    from (select * rename (age_from as age_group) from {{ ref('own_bases') }} where is_published) as bases
    inner join (select * from {{ ref('share_ages') }} where series = 'households') as ages using (scenario, age_group)
    inner join tree using (area)
    where tree.ancestor in (select straddling.area from straddling where not straddling.is_count)
    group by all

),

-- A rate must give as many heads from the older part as from the whole, in the nearest projected year.
factors as (

    select
        straddling.row_id,
        {{ divide('sum(people.people)', 'sum(people.people) filter (where people.age_from >= ' ~ youngest_head ~ ')') }} as factor
    from straddling
    inner join {{ ref('stg_groups') }} as members
        on straddling.subgroup = members.given_subgroup and straddling.sex = members.given_sex
    inner join people
        on
            straddling.scenario = people.scenario and straddling.area = people.area
            and members.subgroup = people.subgroup and members.sex = people.sex
    where people.age_from >= straddling.age_from and people.age_from < straddling.age_until
    group by straddling.row_id, straddling.year, people.year
    qualify row_number() over (partition by straddling.row_id order by abs(people.year - straddling.year), people.year) = 1

),

cut as (

    select *, false as is_cut from records
    anti join straddling using (row_id)
    union all
    select
        straddling.* replace ({{ youngest_head }} as age_from, straddling.share * coalesce(factors.factor, 1) as share),
        true as is_cut
    from straddling
    left join factors using (row_id)
    union all
    select
        * replace (-row_id as row_id, {{ youngest_head }} as age_until, 0 * amount as amount, 0 * share as share),
        false as is_cut
    from straddling

)

select * from cut
