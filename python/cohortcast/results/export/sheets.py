"""What the workbook holds: areas and ages down, and years across."""

from collections.abc import Iterator
from dataclasses import dataclass

from cohortcast.results.database import Database, identifier, literal
from cohortcast.results.export.workbook import Row, Sheet

_BATCH = 10_000
_WHOLE = "#,##0"


@dataclass(frozen=True)
class _Layout:
    """`cells` selects scenario, area, year, value, is_total, place (the order within an area) and each of `labels`."""

    name: str
    note: str
    cells: str
    labels: tuple[str, ...] = ()
    number_format: str = _WHOLE


def _by_age(tables: tuple[str, ...], age: str, label: str, *, subgroups: bool = False) -> str:
    """Select whole persons by sex and age, with the totals of each."""
    rows = " union all by name ".join(f"select * from {table}" for table in tables)
    group = "subgroup" if subgroups else "null"
    return f"""
        select
            scenario, area, year, any_value(subgroup_name) as "Subgroup",
            case sex when 'male' then 'Male' when 'female' then 'Female' else 'Both' end as "Sex",
            coalesce(label, 'All ages') as "Age",
            label is null as is_total,
            (subgroup, coalesce(sex, ''), coalesce(first_age, -1)) as place,
            sum(population_rounded) as value
        from (
            select
                scenario, area, year, {group} as subgroup, subgroups.name as subgroup_name, sex,
                {age} as first_age, {label} as label, population_rounded
            from ({rows}) inner join subgroups using (subgroup)
        )
        group by scenario, area, year, subgroup, rollup (sex), rollup ((first_age, label))
    """


_GROUPS = ("population", "parent_population")
_SINGLE_YEARS = ("population_single_year", "parent_population_single_year")

_TOTALS = _Layout(
    "Totals",
    "Persons. Areas of every level are listed, so add up one level only.",
    """
        select
            scenario, area, year, level as "Level", population_rounded as value,
            not is_lowest as is_total, 0 as place
        from population_totals inner join areas using (area)
    """,
    ("Level",),
)
_AGES = _Layout("Age and sex", "Persons.", _by_age(_GROUPS, "age_from", "age_group"), ("Sex", "Age"))
_BANDS = _Layout(
    "Age bands",
    "Persons, unrounded. Bands may overlap, so do not add them up.",
    """
        select scenario, area, year, band as "Band", population as value, false as is_total, band_order as place
        from band_population inner join (select distinct band, band_order from age_bands) using (band)
    """,
    ("Band",),
)
_SUBGROUPS = _Layout(
    "Subgroups",
    "Persons. Combined and overlapping groups, given for lowest-level areas, must not be added to the others.",
    _by_age((*_GROUPS, "group_population"), "age_from", "age_group", subgroups=True),
    ("Subgroup", "Sex", "Age"),
)
_SINGLE_AGES = _Layout(
    "Single years",
    "Persons, by single age and calendar year.",
    _by_age(_SINGLE_YEARS, "age", "age || case when is_open_age then '+' else '' end"),
    ("Sex", "Age"),
)
_COMPONENTS = _Layout(
    "Components",
    "Persons in the step that starts in each year. Start + births - deaths + net migrants + adjustment = end.",
    """
        select
            scenario, area, year,
            unnest(['Start', 'Births', 'Deaths', 'Net migrants', 'Adjustment', 'End']) as "Component",
            unnest([start_population, births, deaths, net_migrants, adjustment, end_population]) as value,
            unnest(range(6)) as place,
            unnest([false, false, false, false, false, true]) as is_total
        from component_totals
    """,
    ("Component",),
)
_INDICATORS = _Layout(
    "Indicators",
    "A rate over a step stands under the year in which the step starts. Crude rates are a year, for each 1,000.",
    """
        select
            scenario, area, year, upper(indicator[1]) || replace(indicator[2:], '_', ' ') as "Indicator", value,
            false as is_total, indicator as place
        from indicators
    """,
    ("Indicator",),
    "#,##0.00",
)
_HOUSEHOLDS = _Layout(
    "Households",
    "Households, unrounded.",
    """
        select scenario, area, year, households as value, not is_lowest as is_total, 0 as place
        from summary_households inner join areas using (area)
    """,
)


def sheets_of(database: Database, scenarios: list[str]) -> Iterator[Sheet]:
    """Yield the sheets that have anything to show. Each one's rows must be read before the next is asked for."""
    chosen = f"[{', '.join(map(literal, scenarios))}]"
    has_subgroups = len(database.column("select subgroup from subgroups")) > 1
    has_groups = database.rows(f"from scenarios where scenario in {chosen} and step_years > 1")
    applies = {_BANDS: "band_population" in database.tables(), _SUBGROUPS: has_subgroups, _SINGLE_AGES: has_groups}
    for layout in (_TOTALS, _AGES, _SUBGROUPS, _SINGLE_AGES, _COMPONENTS, _INDICATORS, _HOUSEHOLDS, _BANDS):
        if not applies.get(layout, True):
            continue
        database.connection.execute(
            f"create or replace temp table cells as from ({layout.cells}) where scenario in {chosen}"
        )
        if years := database.column("select distinct year from cells order by year"):
            rows = _rows(database, _years_across(layout.labels, years, chosen))
            labels = ("Scenario", "Code", "Area", *layout.labels)
            yield Sheet(layout.name, layout.note, labels, rows, years, layout.number_format)

    findings = f"""
        select false, scenario, area, name, severity, message from findings left join areas using (area)
        where scenario in {chosen}
        order by severity != 'warning', list_position({chosen}, scenario), sort_order nulls first, message
    """
    labels = ("Scenario", "Code", "Area", "Severity", "Finding")
    yield Sheet("Findings", "What was borrowed, split, capped or not met.", labels, _rows(database, findings))
    run = f"select false, kind, scenario, name, value, source from run where coalesce(scenario in {chosen}, true)"
    labels = ("Kind", "Scenario", "Name", "Value", "Source")
    yield Sheet("Run", "The versions, inputs and settings that made these results.", labels, _rows(database, run))


def _years_across(labels: tuple[str, ...], years: list[int], scenarios: str) -> str:
    keys = ", ".join(["is_total", "scenario", "area", "name", *map(identifier, labels)])
    return f"""
        select {keys}, {", ".join(f"max(value) filter (year = {year})" for year in years)}
        from cells inner join (select area, name, sort_order from areas) using (area)
        group by {keys}, sort_order, place
        order by list_position({scenarios}, scenario), sort_order, place
    """


def _rows(database: Database, query: str) -> Iterator[Row]:
    result = database.connection.execute(query)
    while batch := result.fetchmany(_BATCH):
        yield from (Row(row[0], row[1:]) for row in batch)
