-- Each area's own counts, for every subgroup, sex and age. A count of several groups together is split as the nearest
-- detailed count is, and all are brought to the level of the area's coarser rows.
{{ config(tags=['whole_study']) }}

with

by_age as (select * from {{ ref('population_by_age') }}),

records as (select * from {{ ref('population_records') }}),

tree as (select * from {{ ref('stg_cohort_tree') }}),

members as (select subgroup, sex from {{ ref('stg_groups') }} where is_itself),

detailed as (select * from by_age semi join members using (subgroup, sex)),

lumped as (select * from by_age anti join members using (subgroup, sex)),

-- An area's detail is its own, or else that of all the areas within it.
details as (

    select
        detailed.scenario,
        tree.ancestor,
        detailed.year as lender_year,
        detailed.subgroup,
        detailed.sex,
        detailed.age_from,
        sum(detailed.population) as weight
    from detailed
    inner join tree using (area)
    semi join lumped using (scenario)
    where
        tree.distance = 0
        or (detailed.scenario, tree.ancestor, detailed.year)
        not in (select (own.scenario, own.area, own.year) from detailed as own)
    group by all

),

lenders as (

    select
        dates.*,
        offers.ancestor,
        offers.lender_year
    from (select distinct scenario, area, year from lumped) as dates
    inner join tree using (area)
    inner join (
        select
            scenario,
            ancestor,
            lender_year,
            count(*) as cells
        from details
        group by all
    ) as offers using (scenario, ancestor)
    qualify row_number() over (
        partition by dates.scenario, dates.area, dates.year
        order by offers.cells desc, tree.distance, abs(offers.lender_year - dates.year), offers.lender_year
    ) = 1

),

cells as (

    select
        scenario,
        area,
        year,
        subgroup,
        sex,
        age_from,
        ages.age_until,
        coalesce(details.weight, 0) as weight,
        detailed.population
    from (select distinct scenario, area, year from by_age) as dates
    inner join {{ ref('scenario_ages') }} as ages using (scenario)
    cross join members
    left join detailed using (scenario, area, year, subgroup, sex, age_from)
    left join lenders using (scenario, area, year)
    left join details using (scenario, ancestor, lender_year, subgroup, sex, age_from)

),

split as ({{ prorate('lumped', 'population', 'cells', 'weight', on=['scenario', 'area', 'year'], name='part') }}),

shaped as (select * exclude (weight, part) replace (coalesce(population, part, 0) as population) from split),

margins as (select * from records where layer_rank = 2 and not is_coarsest),

totals as (select * from records where layer_rank > 1 and is_coarsest),

on_margins as ({{ scale_to('margins', 'population', 'shaped', 'population', on=['scenario', 'area', 'year']) }}),

on_totals as ({{ scale_to('totals', 'population', 'on_margins', 'population', on=['scenario', 'area', 'year']) }})

select * from on_totals
