-- Households, traits and education in one long table: each is a share of some `unit`, by `category`.
-- A row up to the launch is an observation. After it, a share or a multiple leads the projection, and a count is unused.
with

scenarios as (select * from {{ ref('stg_scenarios') }}),

households as (

    select
        scenario,
        area,
        year,
        {{ stage_who() }},
        age is not null as has_label,
        coalesce(household_type, 'all') as category,
        households as amount,
        headship_rate as share
    from {{ with_variants('households') }}
    union all by name
    -- Households by size give the total of an area that has no other, and its types unless they are only a part of it.
    select
        area,
        year,
        {{ as_key('subgroup', "'all'") }} as subgroup,
        {{ as_key('sex', "'all'") }} as sex,
        0 as age_from,
        {{ end_of_life() }} as age_until,
        coalesce(household_type, 'all') as category,
        sum(households) as amount
    from {{ study_table('household_sizes') }}
    anti join {{ study_table('households') }} as given using (area)
    group by area, year, household_type
    qualify
        household_type is null or coalesce(
            sum(amount) filter (where household_type is not null) over (partition by area, year)
            >= 0.99 * sum(amount) filter (where household_type is null) over (partition by area, year),
            true
        )

),

given as (

    select
        *,
        'households' as kind,
        'households' as series,
        'household_population' as unit
    from households
    union all by name
    select
        scenario,
        area,
        year,
        {{ stage_who() }},
        age is not null as has_label,
        'all' as category,
        "count" as amount,
        share,
        multiple,
        'trait' as kind,
        'trait ' || trait as series,
        trait,
        coalesce(max(unit) over (partition by trait), 'persons') as unit
    from {{ with_variants('traits') }}
    union all by name
    select
        area,
        year,
        {{ stage_who() }},
        age is not null as has_label,
        cast(level as varchar) as category,
        population as amount,
        'education' as kind,
        'education' as series,
        'persons' as unit
    from {{ study_table('education') }}
    union all by name
    select * from {{ ref('stg_capacity_shares') }}

),

-- A scenario's own rows replace the common ones of the same area and year.
in_force as (

    select
        given.* replace (scenarios.scenario as scenario),
        scenarios.launch_year
    from given
    inner join scenarios on coalesce(given.scenario, scenarios.scenario) = scenarios.scenario
    where case when given.year <= scenarios.launch_year then given.multiple is null else given.amount is null end
    qualify rank() over (partition by scenarios.scenario, series, area, year order by given.scenario nulls last) = 1

),

-- Different labels can stand for the same ages, as 0+ and a blank do.
layered as (

    select
        * exclude (has_label, amount, share, multiple),
        amount is not null as is_count,
        2 * {{ layer() }} + cast(category != 'all' as integer) as layer,
        coalesce(sum(amount) filter (where not has_label), sum(amount)) as amount,
        avg(share) as share,
        avg(multiple) as multiple
    from in_force
    group by all

),

counts as (select * from layered where is_count),

kept as (

    select * from ({{ without_subtotals('counts', 'scenario, series, area, year, layer') }}) as parts
    union all
    select * from layered
    where not is_count
    qualify category != 'all' or bool_and(category = 'all') over (partition by scenario, series, area, year)

),

started as (

    select distinct
        scenario,
        series,
        tree.area,
        true as has_past
    from kept
    inner join {{ ref('stg_area_ancestors') }} as tree on kept.area = tree.ancestor
    where kept.year <= kept.launch_year

),

staged as (

    select
        kept.*,
        row_number() over (order by kept) as row_id,
        -- With nothing earlier, the first shares given stand for the launch too.
        year <= launch_year or (
            started.has_past is null and share is not null
            and year = min(year) filter (where share is not null) over (partition by scenario, series, area)
        ) as is_observed
    from kept
    left join started using (scenario, series, area)

)

select * from staged
