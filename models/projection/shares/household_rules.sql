-- How far each area's mean household size follows its ages and its homes. The built-in rates are no evidence of the
-- area's own, and in the United States headship has fallen by most of what ageing would have added.
with

built_in as (

    select distinct scenario, tree.area, true as is_built_in from {{ ref('stg_capacity_shares') }} as given
    inner join {{ ref('stg_area_ancestors') }} as tree on given.area = tree.ancestor
    where given.kind = 'households' and given.share is not null

),

launch as (

    select
        scenario,
        area,
        bool_and(rates.has_ages) as has_ages,
        bool_or(rates.lender in (
            select own.area from {{ with_variants('households') }} as own where coalesce(own.scenario = rates.scenario, true)
        )) as is_lent,
        sum(rates.share * bases.household_population) as households,
        sum(bases.household_population) / count(distinct rates.category) as people
    from {{ ref('headship_rates') }} as rates
    inner join {{ ref('own_bases') }} as bases using (scenario, area, year, subgroup, sex, age_from)
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where bases.is_published and year = scenarios.launch_year
    group by all

)

select
    scenario,
    area,
    {{ divide('launch.households', 'launch.people') }} as launch_rate,
    case
        when launch_rate is null then 1
        when household_method = 'constant_size' then 0
        else coalesce(household_ageing, case when is_built_in and not is_lent then 0.2 else 1 end)
    end as ageing,
    coalesce(household_size_response, case
        when household_method != 'constant_size' and ((is_built_in and not is_lent) or not launch.has_ages) then 0.2 else 0
    end) as size_response
from launch
inner join {{ ref('stg_scenarios') }} using (scenario)
left join built_in using (scenario, area)
