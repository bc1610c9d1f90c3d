"""Write a map layer for each scenario and level: one feature an area, with its results in a field for each year."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from cohortcast.results.database import Database, literal

OPENING = '{"type":"FeatureCollection","generator":"cohortcast","features":[\n'
FEATURE = '{"type":"Feature","properties":'
CLOSING = "]}\n"

_LONGEST_NAME = 50
# Areas that lack a level are told apart by their place in the tree, so that a layer's shapes do not overlap.
_AREAS = """
    select *, coalesce(level, case when is_lowest then 'areas' else 'depth_' || depth end) as layer
    from areas left join area_shapes using (area)
    where not is_reference
"""
_LATER = "inner join scenarios using (scenario) where year > launch_year"
# The start of a field's name, its value, and the rows that it comes from.
_FIELDS = {
    "population": ("population_rounded", "population_totals"),
    "change": ("round(change, 1)", f"population_totals_wide {_LATER}"),
    "percent_change": ("round(percent_change, 2)", f"population_totals_wide {_LATER}"),
    "difference": ("round(difference, 1)", "scenario_differences"),
    "lower_80": ("round(lower, 1)", "intervals where probability = 0.8"),
    "upper_80": ("round(upper, 1)", "intervals where probability = 0.8"),
    "households": ("round(households, 1)", "summary_households"),
    "median_age": ("round(value, 2)", "indicators where indicator = 'median_age'"),
}


@dataclass(frozen=True)
class Layer:
    scenario: str
    level: str


def layers_of(database: Database, scenarios: list[str]) -> dict[str, Layer]:
    """Return the layers by the names of their files. Results without shapes have none."""
    if "area_shapes" not in database.tables():
        return {}
    levels = database.column(f"select layer from ({_AREAS}) group by layer having count(geojson) > 0 order by layer")
    # Named among all scenarios, so that a file is the same scenario's whichever are chosen.
    layers = [
        Layer(name, level) for name in database.column("select scenario from scenarios order by 1") for level in levels
    ]
    names = _distinct(f"{_plain(layer.scenario)}-{_plain(layer.level)}" for layer in layers)
    return {f"{name}.geojson": layer for name, layer in zip(names, layers, strict=True) if layer.scenario in scenarios}


def write_geojson(database: Database, layer: Layer, path: Path) -> None:
    """An area without a shape is a feature without a geometry, so that a layer's fields add up."""
    fields = _fields(database, layer)
    labels = ("area", "name", "display_name", "level", "parent", "parent_name")
    rows = database.rows(
        f"""
            select {", ".join(labels)}, geojson
            from ({_AREAS}) inner join (select distinct area, display_name from population_totals_wide) using (area)
            where layer = ? order by sort_order
        """,
        layer.level,
    )
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(OPENING)
        for number, (*texts, geometry) in enumerate(rows, start=1):
            properties = {"scenario": layer.scenario, **dict(zip(labels, texts, strict=True))}
            properties |= {field: values.get(texts[0]) for field, values in fields.items()}
            written = json.dumps(properties, ensure_ascii=False, separators=(",", ":"))
            file.write(f'{FEATURE}{written},"geometry":{geometry or "null"}}}{"," if number < len(rows) else ""}\n')
        file.write(CLOSING)


def _fields(database: Database, layer: Layer) -> dict[str, dict[str, object]]:
    """Return each field's value for each area that has one."""
    bands = database.column("select band from age_bands group by band order by min(band_order)")
    sources = _FIELDS | {
        name: ("round(population, 1)", f"band_population where band = {literal(band)}")
        for name, band in zip(_distinct(f"age_{_plain(band)}" for band in bands), bands, strict=True)
    }
    chosen = f"scenario = ? and area in (select area from ({_AREAS}) where layer = ?)"
    fields: dict[str, dict[str, object]] = defaultdict(dict)
    for name, (value, rows) in sources.items():
        query = f"from (select scenario, area, year, {value} as value from {rows}) where {chosen} and isfinite(value)"
        for _, area, year, number in database.rows(f"{query} order by year", layer.scenario, layer.level):
            fields[f"{name}_{year}"][area] = number
    if "borrowed_ages" in database.tables():
        query = f"select area, ages_from from borrowed_ages where {chosen}"
        fields["ages_from"] = dict(database.rows(query, layer.scenario, layer.level))
    return {field: values for field, values in fields.items() if values}


def _plain(name: str) -> str:
    """Return a name that is safe in any file system, and needs no quotes in a GIS's expressions."""
    return "_".join(re.findall(r"[^\W_]+", name.lower().replace("+", " plus ")))[:_LONGEST_NAME] or "unnamed"


def _distinct(names: Iterable[str]) -> list[str]:
    taken: list[str] = []
    for name in names:
        options = (name if number == 1 else f"{name}_{number}" for number in range(1, len(taken) + 2))
        taken.append(next(option for option in options if option not in taken))
    return taken
