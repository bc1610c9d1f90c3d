-- The types of household that have one member, in each tree of areas. Their names could be in any language, so only
-- numbers tell: a type is given no other size, or it has as many households as there are of size 1.
with

roots as (select area, max_by(ancestor, distance) as root from {{ ref('stg_area_ancestors') }} group by area),

classes as (select * from {{ ref('size_classes') }} inner join roots using (area)),

declared as (

    select scenario, root, category from classes
    where category != 'all'
    group by all
    having bool_and(is_one_person)

),

sizes as (

    select
        scenario,
        root,
        area,
        year,
        sum(households) as households,
        sum(households * cast(is_one_person as integer)) as of_one_person
    from classes
    anti join declared using (scenario, root)
    where category = 'all'
    group by all

),

-- Types that were borrowed are no evidence.
untyped as (

    select scenario, area, year from {{ ref('stg_shares') }}
    where kind = 'households' and is_observed
    group by all
    having bool_and(category = 'all')

),

types as (

    select
        scenario,
        area,
        year,
        category,
        sum(share * base) / sum(sum(share * base)) over (partition by scenario, area, year) as part
    from {{ ref('observed_headship') }}
    anti join untyped using (scenario, area, year)
    where category != 'all' and share > 0
    group by scenario, area, year, category

),

-- Sizes are set beside the types of the nearest date, in those areas of the tree where the two are closest.
compared as (

    select
        sizes.*,
        types.category,
        types.part
    from sizes
    inner join ({{ nearest_lender('types', 'scenario') }}) as lenders using (scenario, area)
    inner join (select * rename (area as lender, year as type_year) from types) as types using (scenario, lender)
    qualify
        rank() over (partition by scenario, area order by abs(types.type_year - sizes.year), types.type_year) = 1
        and lenders.distance = min(lenders.distance) over (partition by scenario, sizes.root)

),

pooled as (

    select
        scenario,
        root,
        category,
        sum(part * households) / sum(sum(part * of_one_person)) over (partition by scenario, root) as ratio_to_one_person
    from compared
    where of_one_person > 0
    group by scenario, root, category

),

-- Agencies often split those who live alone in two, by sex or by age.
candidates as (

    select
        scenario,
        root,
        list_distinct([one.category, other.category]) as categories,
        abs(one.ratio_to_one_person + case when one.category = other.category then 0 else other.ratio_to_one_person end - 1)
            as gap
    from pooled as one
    inner join pooled as other using (scenario, root)
    where one.category <= other.category

),

-- A match is within 2%, and ten times closer than any other.
matched as (

    select * from candidates
    window by_gap as (partition by scenario, root order by gap)
    qualify row_number() over by_gap = 1 and gap <= 0.02 and lead(gap, 1, 1) over by_gap > 10 * gap + 1e-6

),

found as (

    select scenario, root, category, false as is_matched from declared
    union all
    select scenario, root, unnest(categories) as category, true as is_matched from matched

)

select * exclude (root) from found
inner join roots using (root)
