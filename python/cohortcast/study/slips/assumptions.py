"""Each assumption against the usual range of its measure, and against the area that it is made for."""

from cohortcast.study.measures import MEASURES
from cohortcast.study.slips.slip import Slip

_WHO = "concat_ws(' ', subgroup, sex, 'age ' || age)"
_USUAL = ", ".join(
    f"('{measure.name}', {usual.low}, {usual.high}, {usual.for_part}, $${usual.doubt}$$)"
    for measure in MEASURES
    if (usual := measure.usual)
)

_RANGES = f"""
    select
        area,
        source_row,
        if(age is null and subgroup is null, 1, for_part) as slack,
        concat(
            measure, ' is ', said(value), ' for ' || nullif({_WHO}, ''), ' in ', year, scenario_label(scenario),
            ', where ', said(low * slack), ' to ', said(high * slack), ' is usual'
        ) as figure,
        greatest(value - high * slack, low * slack - value) as weight,
        if(weight > 0, question, null) as doubt
    from assumptions
    inner join (values {_USUAL}) as usual (measure, low, high, for_part, question) using (measure)
"""

# Without single ages at the launch, and unless a setting asks for years, every step is of five.
_IN_FIVES = """(
    not exists (from population where age_from = age_to and age_from between 20 and 60)
    and not exists (from settings where setting = 'step_years' and value = '1')
    or exists (from settings where setting = 'step_years' and value = '5' and scenario is null)
    and not exists (from settings where setting = 'step_years' and value is distinct from '5')
)"""

_SURVIVAL = f"""
    select
        area,
        source_row,
        concat(
            'survival_ratio is ', round(value, 6), ' for ' || nullif({_WHO}, ''), ' in ', year, scenario_label(scenario)
        ) as figure,
        age_from as weight,
        case
            when value < 0.5 and coalesce(age_from, 0) < 60
                then 'is it the probability of dying? Give the share that survives a step.'
            when {_IN_FIVES} and age_from between 65 and 85 and age_to < 90 and value < 1
                and value > exp(-0.2 * 5 * per(model_deaths, model_years))
                then 'is it for one year? Give the share that survives a step of five.'
        end as doubt
    from with_model(assumptions)
    where measure = 'survival_ratio'
"""

_YEARLY_RATES = f"""
    select
        area,
        min(source_row) as source_row,
        concat(measure, ' is given year by year', scenario_label(scenario), ', but acts over steps of five') as figure,
        count(*) as weight,
        'are these yearly rates? Give the rate over five years, which is about five times as much.' as doubt
    from assumptions
    where measure like '%migration_rate' and value != 0 and {_IN_FIVES}
    group by scenario, area, measure
    having bool_and(year_to = year + 1) and count(year_to) = count(*)
        or (count(distinct year) >= 3 and count(distinct year) = max(year) - min(year) + 1)
"""

# What a scenario is likely to start from: the latest count before the assumption, or else the first.
_BESIDE_PEOPLE = """
    select given.*, coalesce(before, after) as base
    from given
    asof left join people as before on given.area = before.area and given.year >= before.year + 1
    asof left join people as after on given.area = after.area and given.year < after.year + 1
"""

_FERTILITY = f"""
    with
    fertility as (
        select * replace ('female' as sex), sex as given_sex from assumptions where measure like '%fertility%'
    ),
    given as (
        select
            scenario, area, year, measure,
            min(source_row) as source_row,
            sum(value * case
                when age is not null then greatest(least(age_to + 1, 50) - greatest(age_from, 15), 0)
                when measure = 'total_fertility' then 1
                else 30
            end) as total,
            sum(model_births) as coverage,
            if(
                count(*) = 1,
                'only age ' || min(age),
                concat(count(*), ' ages, from ', min(age_from), ' to ', arg_max(age, age_to))
            ) as ages
        from with_model(fertility)
        group by scenario, area, year, measure, subgroup, given_sex, age is null
    ),
    rated as (
        select
            *,
            if(base.total >= 5000, per(base.babies, base.mothers), null) as implied,
            measure != 'total_fertility' and area in (
                select area from assumptions
                where measure in ('total_fertility', 'births') and coalesce(scenario = beside.scenario, true)
            ) as is_scaled
        from ({_BESIDE_PEOPLE}) as beside
    )
    select
        area,
        source_row,
        concat(
            'total fertility would be ', said(total), ' in ', year, scenario_label(scenario),
            if(coverage < 0.95, ', as ' || measure || ' has ' || ages, ''),
            ', where the children counted suggest ' || said(round(implied, 1))
        ) as figure,
        abs(total - 2) as weight,
        case
            when coverage < 0.95 then 'are ages missing? Those left out have no births, so give them all at each date.'
            when is_scaled then null
            when total > 8.5 or total > greatest(2.2 * implied, 3.5)
                then 'is it per 100 women, for five years, or a birth rate? Give births a woman.'
            when total > 0 and total < 0.6
                then 'is it a birth rate, or the rate of one age? Give births a woman, as the measure asks.'
        end as doubt
    from rated
"""

# A part's share of the population is known only roughly, so its limits are wider.
_COUNTS = f"""
    with
    cells as (
        select
            *,
            case
                when age is null then 1
                when measure = 'births' then model_births / if(sex = 'female', 1, 0.5)
                when measure = 'deaths' then model_deaths
                else model_years / 80
            end as age_share
        from with_model(assumptions)
        where measure in ('population', 'births', 'deaths', 'net_migrants', 'in_migrants')
    ),
    parts as (
        select
            scenario, area, year, year_to, measure, subgroup, sex,
            min(source_row) as source_row,
            sum(value) as total,
            if(measure = 'births' and sex = 'male', 1, least(sum(age_share), 1)) * if(sex is null, 1, 0.5) as share,
            subgroup is null and share > if(sex is null, 0.9, 0.45) as is_whole
        from cells
        group by scenario, area, year, year_to, measure, subgroup, sex, age is null
    ),
    given as (select *, coalesce(year_to, year + 1) - year as years, total / years as yearly from parts),
    subgroup_shares as (
        select
            area,
            subgroup,
            per(sum(population), max(total) * count(distinct age is null)) as subgroup_share
        from population
        inner join (select area, max(year) as year, arg_max(total, year) as total from counted group by area)
            using (area, year)
        where subgroup is not null
        group by area, subgroup
    ),
    rated as (
        select
            *,
            share * coalesce(subgroup_share, 1) * case measure
                when 'births' then coalesce(base.babies, 1.8 * base.mothers)
                when 'deaths' then base.deaths
                else base.total
            end as expected,
            subgroup is null or subgroup_share is not null as has_floor,
            per(yearly, expected) as ratio,
            pow(1.03, abs(year - base.year)) * if(is_whole, 1, 8) as slack,
            per(max(abs(yearly)) over series, base.total) as largest_share,
            bool_and(abs(total) < 1) over series or bool_or(total != round(total)) over series as has_fractions,
            bool_and((subgroup is null or total != round(total)) and share > 0.4) over series as is_all_whole
        from ({_BESIDE_PEOPLE})
        left join subgroup_shares using (area, subgroup)
        window series as (partition by scenario, area, measure)
    )
    select
        area,
        source_row,
        concat(
            measure, ' is ', said(total), ' for ' || nullif(concat_ws(' ', subgroup, sex), ''), ' in ', year,
            '-' || year_to, scenario_label(scenario), ', where ',
            if(
                measure like '%migrants',
                concat('the population of ', base.year, ' is ', said(base.total)),
                concat('the count of ', base.year, ' suggests about ', said(expected * years))
            )
        ) as figure,
        abs(yearly - if(measure like '%migrants', 0, expected)) as weight,
        case
            when measure like '%migrants' then case
                when abs(yearly) > greatest(1000, if(measure = 'net_migrants', 0.06, 0.3) * base.total)
                    then 'is it the total of several years, or a digit too many? Give its year_to, or correct it.'
                when is_all_whole and total != 0 and largest_share < if(has_fractions, 1e-4, 2e-5)
                    then 'is it in thousands, or a rate? Give persons.'
            end
            when deviations(yearly, expected) < 10 then null
            when has_floor and ratio < 1 / (30 * slack)
                then 'is it in thousands, a rate or a placeholder? Give persons.'
            when measure = 'population' then if(
                ratio > slack * if(expected < 5000, 5, 1.4) or (has_floor and ratio < 1 / (1.4 * slack)),
                'is a digit wrong, or is it the change or another area''s? Give the whole population at that date.',
                null
            )
            when ratio > least(slack, if(is_whole, 1.5, slack)) * if(measure = 'deaths', 2.6, 2)
                and (measure = 'births' or yearly > 0.02 * share * base.total)
                then 'is it the total of several years? Give its year_to.'
            when has_floor and ratio < 1 / (least(slack, if(is_whole, 1.6, slack)) * 2.2)
                then 'is it the number in one year? With year_to, give the total over the whole span.'
        end as doubt
    from rated
    where base.total > 0
"""

SLIPS = tuple(
    Slip("assumption_unusual", "assumptions", query)
    for query in (_RANGES, _SURVIVAL, _YEARLY_RATES, _FERTILITY, _COUNTS)
)
