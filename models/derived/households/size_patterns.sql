-- The distribution by size that each of an area's types starts from. `category` is the type whose number of households
-- is held, and `household_type` the one that is published.
with

classes as (select * from {{ ref('size_classes') }}),

offers as (select * exclude (year) rename (area as lender) from classes),

lenders as (select scenario, area, lender from ({{ nearest_lender('classes', 'scenario') }}) as nearest),

types as (

    select
        *,
        case
            when category = 'all' then 'untyped'
            when sized.has_sizes then 'own'
            when one_person.is_matched is not null then 'one person'
            else 'rest'
        end as source
    from (select distinct scenario, area, category from {{ ref('projected_households') }} where is_published) as headed
    inner join lenders using (scenario, area)
    left join (select distinct scenario, lender, category, true as has_sizes from offers) as sized
        using (scenario, lender, category)
    left join {{ ref('one_person_types') }} as one_person using (scenario, area, category)

),

-- Beside headship without types, the sizes bring their own.
own as (

    select
        types.* exclude (has_sizes, is_matched),
        offers.* exclude (scenario, lender, category),
        offers.category as household_type
    from types
    inner join offers using (scenario, lender)
    where offers.category != 'all' and types.category in ('all', offers.category)

),

together as (

    select * exclude (category)
    from (select distinct scenario, area, lender from types) as areas
    inner join offers using (scenario, lender)
    where offers.category = 'all'

),

-- A type's open class may cover several classes of all types together, and is shared among them.
taken as (

    select
        scenario,
        area,
        together.size,
        together.is_open_size,
        own.households * together.households
        / sum(together.households) over (partition by scenario, area, own.household_type, own.size) as households
    from own
    inner join together using (scenario, area)
    where
        (own.size >= together.size or own.is_open_size) and (together.size >= own.size or together.is_open_size)

),

-- Less than 1% of a class is left only by rounding.
remainders as (

    select together.* replace (together.households - coalesce(typed.households, 0) as households)
    from together
    left join (select * exclude (households), sum(households) as households from taken group by all) as typed
        using (scenario, area, size, is_open_size)
    where coalesce(typed.households, 0) < 0.99 * together.households

),

rest as (

    select
        types.* exclude (has_sizes, is_matched),
        remainders.* exclude (scenario, area, lender),
        case when types.category = 'all' and area_types.has_own then 'other' else types.category end as household_type
    from types
    inner join remainders using (scenario, area)
    left join (select distinct scenario, area, true as has_own from own) as area_types using (scenario, area)
    left join (select distinct scenario, area, true as has_one_person from types where is_matched is not null) as known
        using (scenario, area)
    where types.source in ('rest', 'untyped') and not (remainders.is_one_person and known.has_one_person is not null)

),

given_types as (select scenario, area from {{ ref('stg_shares') }} where kind = 'households' and category != 'all'),

-- A table of type by size is not made up: not if nothing tells who lives alone, nor if a type has no sizes left, nor if
-- borrowed types would overrule the area's own sizes.
unlinked as (

    select scenario, area from rest where is_one_person group by all having count(distinct category) > 1
    union
    select scenario, area from types anti join rest using (scenario, area, category) where source = 'rest'
    union
    select scenario, area from types anti join given_types using (scenario, area) where source = 'one person' and area = lender

),

linked as (

    select * from own
    union all by name
    select * from rest
    union all by name
    select
        * exclude (has_sizes, is_matched),
        category as household_type,
        1 as size,
        false as is_open_size,
        1 as households,
        1 as mean_size
    from types
    where source = 'one person'

),

patterns as (

    select * from linked
    anti join unlinked using (scenario, area)
    union all by name
    select *, 'all' as category, 'all' as household_type, 'unlinked' as source from together
    semi join unlinked using (scenario, area)

)

select * exclude (is_one_person) from patterns
