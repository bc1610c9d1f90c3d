"""The tables behind the charts. Each is sorted by the `key` by which the page looks its rows up."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Series:
    """A query, and the decimals kept of those columns that are not whole numbers."""

    name: str
    sql: str
    decimals: Mapping[str, int] = field(default_factory=dict)


# For each launch, the furthest year at which some forecast was scored.
BACKTESTS = """
select distinct launch_year, max(horizon) as horizon
from backtest_accuracy
where launch_year is not null
group by launch_year, forecast
"""

_BY_AREA = (
    Series(
        "history",
        """
        select area_id as key, year, population
        from population_history inner join shown_areas using (area)
        order by key, year
        """,
    ),
    Series(
        "totals",
        """
        select area_id as key, scenario_id as scenario, year, population_rounded as population
        from population_totals
        inner join shown_scenarios using (scenario)
        inner join shown_areas using (area)
        order by key, scenario_id, year
        """,
    ),
    Series(
        "errors",
        f"""
        select area_id as key, forecast, launch_year, horizon, projected, observed, percent_error
        from backtest_errors
        inner join shown_areas using (area)
        semi join detailed using (area)
        semi join ({BACKTESTS}) as backtests using (launch_year, horizon)
        where age_from is null
        order by key, launch_year, horizon, forecast
        """,
        {"percent_error": 1},
    ),
)

_BY_SCENARIO = (
    Series(
        "ends",
        """
        with warned as (
            select scenario, area, count(*) as warnings from findings where severity = 'warning' group by all
        )
        select
            scenario_id as key,
            area_id as area,
            max(population_rounded) filter (where year = launch_year) as launch,
            max(population_rounded) filter (where year = horizon_year) as horizon,
            coalesce(max(warnings), 0) as warnings,
            count(ages_from) > 0 as has_borrowed_ages
        from population_totals
        inner join shown_scenarios using (scenario)
        inner join shown_areas using (area)
        left join warned using (scenario, area)
        left join borrowed_ages using (scenario, area)
        where year in (launch_year, horizon_year)
        group by scenario_id, area_id
        order by key, area_id
        """,
    ),
    # An area that is not projected, such as a reference area, has no page for its warnings.
    Series(
        "study_findings",
        """
        select
            scenario_id as key,
            severity,
            (severity != 'warning' and code not in (from model_codes))::integer as is_of_files,
            coalesce(areas.name, area, 'Whole study') || ': ' || findings.message as message
        from findings
        inner join shown_scenarios using (scenario)
        left join areas using (area)
        anti join population_totals using (scenario, area)
        where area is null or severity = 'warning'
        order by key, area nulls first, code, findings.message
        """,
    ),
)

_ENDS = """
    max(lower) filter (where probability = 0.8) as lower_80,
    max(upper) filter (where probability = 0.8) as upper_80,
    max(lower) filter (where probability = 0.95) as lower_95,
    max(upper) filter (where probability = 0.95) as upper_95
"""

_BY_AREA_AND_SCENARIO = (
    Series(
        "intervals",
        f"""
        select key, year, {_ENDS}, 100 * max(chance_of_growth) as percent_grown
        from intervals
        inner join detailed using (scenario, area)
        left join growth_chances using (scenario, area, year)
        group by key, year
        order by key, year
        """,
    ),
    Series(
        "band_intervals",
        f"""
        select key, band_id as band, year, {_ENDS}
        from band_intervals inner join detailed using (scenario, area) inner join shown_bands using (band)
        group by key, band_id, year
        order by key, band_id, year
        """,
    ),
    Series(
        "interval_bases",
        """
        select key, simulations, (calibration = 'study')::integer as is_own, coalesce(caveat, '') as caveat
        from interval_bases inner join detailed using (scenario, area)
        order by key
        """,
    ),
    Series(
        "pyramids",
        """
        select
            key,
            year,
            age_from // 5 * 5 as age,
            coalesce(sum(population_rounded) filter (where sex = 'male'), 0)::double as males,
            coalesce(sum(population_rounded) filter (where sex = 'female'), 0)::double as females
        from (from population union all from parent_population)
        inner join detailed using (scenario, area)
        group by key, year, age
        order by key, year, age
        """,
    ),
    Series(
        "components",
        """
        select key, year, year_to, births, deaths, net_migrants, transfers + adjustment as other
        from component_totals inner join detailed using (scenario, area)
        order by key, year
        """,
    ),
    Series(
        "migrants",
        """
        select key, age_from // 5 * 5 as age, sum(net_migrants / (horizon_year - launch_year)) as yearly
        from (from components union all from parent_components)
        inner join detailed using (scenario, area)
        group by key, age
        order by key, age
        """,
        {"yearly": 1},
    ),
    Series(
        "past_migrants",
        """
        select key, year, year_to, age_from // 5 * 5 as age, sum(total / (year_to - year)) as yearly
        from summary_net_migrants inner join detailed using (scenario, area)
        where year_to <= launch_year
        group by key, year, year_to, age
        qualify rank() over (partition by key order by year_to desc, year desc) = 1
        order by key, age
        """,
        {"yearly": 1},
    ),
    Series(
        "indicators",
        """
        select
            key,
            year,
            max(value) filter (where indicator = 'total_fertility') as fertility,
            max(value) filter (where indicator = 'life_expectancy_male') as male_life,
            max(value) filter (where indicator = 'life_expectancy_female') as female_life,
            max(value) filter (where indicator = 'median_age') as median_age
        from indicators inner join detailed using (scenario, area)
        where indicator in ('total_fertility', 'life_expectancy_male', 'life_expectancy_female', 'median_age')
        group by key, year
        order by key, year
        """,
        {"fertility": 2, "male_life": 1, "female_life": 1, "median_age": 1},
    ),
    Series(
        "households",
        """
        select key, year, households, coalesce(mean_size, household_population / nullif(households, 0)) as mean_size
        from summary_households inner join detailed using (scenario, area)
        order by key, year
        """,
        {"mean_size": 2},
    ),
    Series(
        "homes_and_jobs",
        """
        select key, year, homes_needed, labour_force, jobs_supported
        from homes_and_jobs inner join detailed using (scenario, area)
        order by key, year
        """,
    ),
    Series(
        "bands",
        """
        select key, band_id as band, year, population
        from band_population inner join detailed using (scenario, area) inner join shown_bands using (band)
        order by key, band_id, year
        """,
    ),
    Series(
        "borrowed_ages",
        """
        select key, if(ages_from = borrowed.area, '', coalesce(lenders.name, ages_from)) as lender, ages_year as year
        from borrowed_ages as borrowed
        inner join detailed using (scenario, area)
        left join areas as lenders on borrowed.ages_from = lenders.area
        order by key
        """,
    ),
    # An area keeps its warnings where there is no room for its detail.
    Series(
        "findings",
        """
        select
            area_id * (select count(*) from shown_scenarios) + scenario_id as key,
            severity,
            (severity != 'warning' and code not in (from model_codes))::integer as is_of_files,
            message
        from findings
        inner join shown_scenarios using (scenario)
        inner join shown_areas using (area)
        left join detailed using (scenario, area)
        where severity = 'warning' or detailed.key is not null
        order by area_id, scenario_id, code, message
        """,
    ),
)

# A map needs every area at once, so its key is a scenario and a band, of which the first is all ages.
_MAPPED = Series(
    "mapped",
    """
    select scenario_id * (select count(*) + 1 from shown_bands) + band_id + 1 as key, year, area_id as area, population
    from (
        select scenario, area, year, -1 as band_id, population_rounded as population from population_totals
        union all
        select scenario, area, year, band_id, population
        from band_population inner join shown_bands using (band) semi join detailed using (scenario, area)
    )
    inner join shown_scenarios using (scenario)
    inner join shown_areas using (area)
    where exists (from shaped)
    order by key, year, area_id
    """,
)

SERIES = (*_BY_AREA, *_BY_SCENARIO, *_BY_AREA_AND_SCENARIO, _MAPPED)
