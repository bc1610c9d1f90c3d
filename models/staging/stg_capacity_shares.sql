-- What housing and employment add to the rows of households and traits: an area's total where those have no rows for it,
-- and the built-in rates where they have none for it or above it.
with

tree as (select * from {{ ref('stg_area_ancestors') }}),

capacities as (select * from {{ ref('stg_capacities') }}),

own_traits as (select area, trait from {{ study_table('traits') }} where {{ is_labour_force("'trait ' || trait") }}),

own as (

    select 'homes' as kind, area from {{ study_table('households') }}
    union
    select 'homes' as kind, area from {{ study_table('household_sizes') }}
    union
    select 'jobs' as kind, area from own_traits

),

in_want as (

    select scenario, kind, area from capacities
    union
    select scenario, kind, areas.area
    from (select distinct scenario, kind from capacities) as kinds
    cross join (select * from {{ ref('stg_areas') }} where projected_depth = 0) as areas
    anti join (select kind, tree.ancestor as area from own inner join tree using (area)) as lent using (kind, area)

),

added as (

    select scenario, kind, area, users as amount from capacities
    anti join own using (kind, area)
    where users is not null
    union all by name
    select scenario, kind, area, model.sex, model.age, model.share
    from in_want
    anti join (select kind, tree.area from own inner join tree on own.area = tree.ancestor) as served using (kind, area)
    inner join {{ ref('model_shares') }} as model using (kind)

)

select
    scenario,
    area,
    scenarios.launch_year as year,
    {{ as_key('subgroup', "'all'") }} as subgroup,
    {{ as_key('sex', "coalesce(sex, 'all')") }} as sex,
    {{ age_from('age') }} as age_from,
    {{ age_until('age') }} as age_until,
    age is not null as has_label,
    'all' as category,
    amount,
    share,
    case when added.kind = 'jobs' then spelling.name end as trait,
    case added.kind when 'homes' then 'households' else 'trait' end as kind,
    case added.kind when 'homes' then 'households' else 'trait ' || trait end as series,
    case added.kind when 'homes' then 'household_population' else 'persons' end as unit
from added
inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
cross join (select coalesce(max(trait), 'labour_force') as name from own_traits) as spelling
