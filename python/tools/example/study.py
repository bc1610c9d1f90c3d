"""Write the example as one CSV file for each input table, with every column that the table may have."""

import csv
from collections.abc import Iterable, Iterator
from pathlib import Path

from cohortcast.study import read_study
from tools.example import boundaries, citizenship, places, records, scenarios, society
from tools.example.records import Row
from tools.example.simulation import simulate

FOLDER = Path("seeds/example")

COLUMNS = {
    "settings": "scenario setting value",
    "areas": "area name parent level is_reference land_area",
    "reading_notes": "severity code area message",
    "reading_shapes": "area geojson wkt outline",
    "area_changes": "old_area area year weight",
    "subgroups": "subgroup name part_of overlaps",
    "population": "area year subgroup sex age population",
    "births": "area year period_start period_end subgroup sex mother_age births",
    "deaths": "area year period_start period_end subgroup sex age cohort_age deaths",
    "migration": (
        "area year period_start period_end subgroup sex age cohort_age stream net_migrants in_migrants out_migrants"
    ),
    "life_tables": (
        "is_projected area year subgroup sex age "
        "person_years survivors death_probability death_rate years_lived_by_dying"
    ),
    "adjustments": "area year subgroup sex age change",
    "undercount": "area year subgroup sex age undercount_rate",
    "group_quarters": "is_projected area year facility kind opened subgroup sex age population",
    "assumptions": "scenario area year year_to subgroup sex age to_subgroup measure value",
    "target_sharing": "scenario year year_to past_year past_year_to rule",
    "households": "scenario area year subgroup sex age household_type households headship_rate",
    "household_sizes": "area year household_type size households population",
    "traits": "scenario area year trait unit subgroup sex age count share multiple",
    "education": "area year subgroup sex age level population",
    "housing": "area year housing_units households",
    "employment": "area year jobs labour_force",
    "age_bands": "band age",
}


def write(folder: Path) -> None:
    for table, rows in _tables().items():
        _write_table(folder, table, rows)
    (folder / "boundaries.geojson").write_text(boundaries.geojson(), encoding="utf-8", newline="")
    # A bare `dbt build` has no reader, and gets the shapes as a seed.
    shapes = read_study(folder).shapes.rows
    _write_table(folder, "reading_shapes", (dict(shape) for _, shape in shapes.iterrows()))


def _write_table(folder: Path, table: str, rows: Iterable[Row]) -> None:
    with (folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS[table].split(), lineterminator="\n")
        writer.writeheader()
        writer.writerows({column: _text(value) for column, value in row.items()} for row in rows)


def _tables() -> dict[str, Iterable[Row]]:
    histories = [simulate(county) for county in places.COUNTIES]
    return {
        "settings": scenarios.SETTINGS,
        "areas": _areas(),
        "reading_notes": [],
        "area_changes": [],
        "subgroups": _subgroups(),
        "population": records.population(histories),
        "births": records.births(histories),
        "deaths": records.deaths(histories),
        "migration": records.migration(histories),
        "life_tables": records.life_tables(),
        "adjustments": records.adjustments(),
        "undercount": records.undercount(),
        "group_quarters": records.group_quarters(),
        "assumptions": scenarios.ASSUMPTIONS,
        "target_sharing": scenarios.TARGET_SHARING,
        "households": society.households(histories),
        "household_sizes": society.household_sizes(histories),
        "traits": society.traits(histories),
        "education": society.education(histories),
        "housing": society.housing(histories),
        "employment": society.employment(histories),
        "age_bands": [],
    }


def _subgroups() -> Iterator[Row]:
    for subgroup, name in citizenship.NAMES.items():
        part_of = "" if subgroup == citizenship.NATIONAL else citizenship.FOREIGN
        yield {"subgroup": subgroup, "name": name, "part_of": part_of}
    yield {"subgroup": citizenship.FOREIGN, "name": "Foreign citizens"}


def _areas() -> Iterator[Row]:
    yield {"area": places.NATION, "name": places.NATION_NAME, "level": "nation", "is_reference": "yes"}
    yield {
        "area": places.STATE,
        "name": places.STATE_NAME,
        "parent": places.NATION,
        "level": "state",
        "is_reference": "no",
        "land_area": sum(county.land_area for county in places.COUNTIES),
    }
    for county in places.COUNTIES:
        yield {
            "area": county.area,
            "name": county.name,
            "parent": places.STATE,
            "level": "county",
            "is_reference": "no",
            "land_area": county.land_area,
        }


def _text(value: str | float) -> str:
    return value if isinstance(value, str) else f"{value:.10g}"
