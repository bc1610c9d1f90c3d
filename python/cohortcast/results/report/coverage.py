"""Choose the scenarios and areas that the report has room for."""

from dataclasses import dataclass

import duckdb

# An area's code and name take about as much room as this many numbers.
_NUMBERS_A_NAME = 8
# Besides its years, a scenario takes this many numbers for an area's row in the table of areas.
_NUMBERS_A_ROW = 4
# For each year: the two sexes of some twenty age groups, the interval, components, rates, households, bands and maps.
_NUMBERS_A_YEAR = 72
# Migration by age, and findings.
_NUMBERS_AN_AREA = 100

# The first is the main scenario, on which the page opens. One without migration is only a yardstick, so it comes last.
_SCENARIOS = """
create or replace temp table shown_scenarios as
select
    *,
    row_number() over (order by migration = 'none', scenario != compare_with, scenario != usual, scenario) - 1
        as scenario_id
from (
    select *, mode(compare_with order by compare_with) over () as usual
    from scenarios
    where not is_backtest or (select bool_and(is_backtest) from scenarios)
)
"""

# Upper levels come first and then larger areas, so any leading run of areas holds all its own ancestors.
_AREAS = """
create or replace temp table shown_areas as
with launch as (
    select area, population_rounded
    from population_totals
    inner join shown_scenarios using (scenario)
    where scenario_id = 0 and year = launch_year
)
select areas.*, row_number() over (order by depth, population_rounded desc, area) - 1 as area_id
from areas inner join launch using (area)
"""

_BANDS = """
create or replace temp table shown_bands as
select
    band,
    string_agg(
        age_from || case when age_to is null then '+' when age_to > age_from then '\N{EN DASH}' || age_to else '' end,
        ', ' order by age_from
    ) as ages,
    row_number() over (order by min(band_order), band) - 1 as band_id
from age_bands
where band in (select band from band_population)
group by band
"""

_COUNTS = """
select
    count(*),
    (select count(*) from shown_areas),
    max((horizon_year - launch_year) // step_years + 1),
    (select count(distinct year) from population_history)
from shown_scenarios
"""

_DETAILED = """
create or replace temp table detailed as
select scenario, area, launch_year, horizon_year, area_id * {scenarios} + scenario_id as key
from shown_scenarios cross join shown_areas
where area_id < case when scenario_id = 0 then {detailed_in_main} else {detailed_in_others} end
"""


@dataclass(frozen=True)
class Coverage:
    """How many scenarios and areas the results have, how many are shown, and how many areas have more than totals."""

    all_scenarios: int
    all_areas: int
    scenarios: int
    areas: int
    detailed_in_main: int
    detailed_in_others: int


def choose_coverage(results: duckdb.DuckDBPyConnection, numbers: int) -> Coverage:
    """Share out room for so many numbers, and leave the choice in the tables `shown_...` and `detailed`."""
    results.execute(_SCENARIOS)
    results.execute(_AREAS)
    results.execute(_BANDS)
    coverage = share_room(numbers, *results.execute(_COUNTS).fetchall()[0])
    results.execute(f"delete from shown_scenarios where scenario_id >= {coverage.scenarios}")
    results.execute(f"delete from shown_areas where area_id >= {coverage.areas}")
    results.execute(_DETAILED.format_map(vars(coverage)))
    return coverage


def share_room(numbers: int, all_scenarios: int, all_areas: int, years: int, counted_years: int) -> Coverage:
    """Give totals up to 60% of the room, and detail the rest, the main scenario's before the others'."""
    for_totals = numbers * 3 // 5
    once, each_scenario = _NUMBERS_A_NAME + counted_years, _NUMBERS_A_ROW + years
    areas = _within(for_totals // (once + each_scenario), 1, all_areas)
    scenarios = _within((for_totals // areas - once) // each_scenario, 1, all_scenarios)

    left = numbers - areas * (once + scenarios * each_scenario)
    details = left // (_NUMBERS_AN_AREA + _NUMBERS_A_YEAR * years)
    others = scenarios - 1
    # The others keep a quarter of the room, so that their upper levels have detail.
    in_main = _within(max(details * 3 // 4, details - others * areas), 1, areas)
    in_others = _within((details - in_main) // others, 0, in_main) if others else in_main
    return Coverage(all_scenarios, all_areas, scenarios, areas, in_main, in_others)


def _within(value: int, least: int, most: int) -> int:
    return max(least, min(value, most))
