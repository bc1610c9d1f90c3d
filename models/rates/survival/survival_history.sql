-- The yearly change of an area's mortality in the past: at each age from its life tables, or else overall from its
-- deaths in two or more periods. It needs five years of evidence. Under `improving` the built-in path is the least.
with

ages as (select * from {{ ref('scenario_ages') }}),

from_tables as (

    select
        scenario,
        tables.area,
        tables.subgroup,
        tables.sex,
        ratios.age_from,
        regr_slope(ln(-ln(ratios.survival_ratio)), tables.at_year) as yearly_change
    from {{ base_ref('usable_life_tables') }} as tables
    inner join {{ base_ref('life_table_ratios') }} as ratios using (scenario, life_table)
    where not tables.is_projected
    group by scenario, tables.area, tables.subgroup, tables.sex, ratios.age_from, tables.detail
    having max(tables.year) - min(tables.year) >= 5
    qualify tables.detail = max(tables.detail) over (partition by scenario, tables.area, tables.subgroup, tables.sex)

),

-- Every period is measured against the same schedule, the area's base.
periods as (

    select
        scenario,
        area,
        (periods.starts_at + periods.ends_at) / 2 as at_year,
        sum(moves.deaths * moves.usual_share) as deaths,
        sum({{ death_ratio('base.survival_ratio') }} * (moves.start_size + moves.end_size) / 2) as expected
    from {{ base_ref('history_deaths') }} as moves
    inner join {{ base_ref('history_periods') }} as periods using (scenario, area, period)
    inner join {{ ref('observed_survival') }} as base using (scenario, area, subgroup, sex, age_from)
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    semi join (select * from {{ base_ref('event_totals') }} where event = 'deaths' and coverage > 0.5) as covered
        using (scenario, area, period)
    where not periods.is_stand_in and not areas.is_local
    group by all
    having sum(moves.deaths) > 0 and expected > 0

),

from_deaths as (

    select
        scenario,
        area,
        regr_slope(ln(deaths / expected), at_year) as yearly_change
    from periods
    group by all
    having max(at_year) - min(at_year) >= 5

),

changes as (

    select * from from_tables
    union all by name
    select
        scenario,
        area,
        subgroup,
        sex,
        ages.age_from,
        from_deaths.yearly_change
    from from_deaths
    inner join ages using (scenario)
    cross join (select subgroup, sex from {{ ref('stg_groups') }} where is_itself) as members
    anti join from_tables using (scenario, area, subgroup, sex)

),

-- A short run of years can show a rise, or a fall faster than any that has lasted for decades.
bounded as (

    select
        changes.* replace (scenarios.survival_trend_share * {{ clamp('changes.yearly_change', -0.025, 0) }} as yearly_change),
        changes.yearly_change not between -0.025 and 0 as is_bounded
    from changes
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    where scenarios.survival_trend != 'constant'

),

built_in as (

    select
        scenario,
        area,
        subgroup,
        sex,
        age_from,
        bounded.yearly_change is null as is_built_in,
        coalesce(bounded.is_bounded and bounded.yearly_change < 0, false) as is_bounded,
        least(bounded.yearly_change, ages.model_mortality_change) as yearly_change
    from {{ ref('base_survival') }} as base
    inner join {{ ref('stg_scenarios') }} as scenarios using (scenario)
    inner join {{ ref('stg_cohort_areas') }} as areas using (area)
    inner join ages using (scenario, age_from)
    left join bounded using (scenario, area, subgroup, sex, age_from)
    where scenarios.survival_trend = 'improving' and (bounded.yearly_change is not null or areas.projected_depth = 0)

)

select * from built_in
union all by name
select bounded.*, false as is_built_in from bounded
semi join (select * from {{ ref('stg_scenarios') }} where survival_trend = 'history') as scenarios using (scenario)
