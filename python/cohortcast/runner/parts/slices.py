"""Write the file that a part starts from."""

from collections.abc import Iterable
from pathlib import Path

import duckdb
import pandas as pd

from cohortcast.runner.database import open_working_database
from cohortcast.runner.parts.packs import KEY_COLUMNS, attached, columns, put
from cohortcast.runner.parts.passes import KEYS, Passes
from cohortcast.runner.parts.plan import Part

# A base stands under the name of its first scenario, which may be in another part.
_BASES = """
    create temp table bases as
    select scenario as whole_name, list_sort(list_intersect(sharers, $scenarios)) as part_sharers
    from whole.base.base_scenarios where len(part_sharers) > 0
"""


def write_slice(passes: Passes, part: Part, whole: Path, siblings: Iterable[Path], target: Path) -> None:
    """Copy the part's rows of the first pass from `whole`. The top part gets the sums of its `siblings` too."""
    with open_working_database(target, keep_steps=True) as connection, attached(connection, whole, "whole"):
        connection.register("part_areas", pd.DataFrame({"area": sorted(part.areas)}, dtype=object))
        connection.register("part_scenarios", pd.DataFrame({"scenario": part.scenarios}, dtype=object))
        connection.execute(_BASES, {"scenarios": list(part.scenarios)})
        put(connection, "cohortcast", KEY_COLUMNS, f"from whole.{KEY_COLUMNS}")
        for key in passes.given - {KEYS}:
            label = passes.graph.label(key)
            rows = _rows(label, columns(connection, f"whole.{label}"), is_by_base=key in passes.by_base)
            put(connection, "cohortcast", label, rows)
        _write_keys(connection, passes.graph.label(KEYS), [passes.graph.label(key) for key in passes.given])
        if part.is_top:
            _add_up(connection, [passes.graph.label(key) for key in passes.sums], siblings)
        connection.execute("checkpoint")


def _rows(label: str, names: Iterable[str], *, is_by_base: bool) -> str:
    names = set(names)
    sliced = names & ({"area"} if is_by_base else {"area", "scenario"})
    within = [f"({name} is null or {name} in (from part_{name}s))" for name in sorted(sliced)]
    rows = f"from whole.{label} where {' and '.join(within) or 'true'}"
    if not is_by_base or "scenario" not in names:
        return rows
    renamed = "part_sharers[1] as scenario" + (", part_sharers as sharers" if "sharers" in names else "")
    return f"select rows.* replace ({renamed}) from ({rows}) as rows join bases on rows.scenario = whole_name"


def _write_keys(connection: duckdb.DuckDBPyConnection, keys: str, labels: list[str]) -> None:
    """Keep only the areas that the slice names, since a long enum slows every model."""
    others = f"select label, name, type from {KEY_COLUMNS} where label in ? and name != 'area' and 'area_key' in type"
    named = ["from part_areas"] + [
        f'select {"unnest" if kind.endswith("[]") else ""}("{name}") from cohortcast.{label}'
        for label, name, kind in connection.execute(others, [labels]).fetchall()
    ]
    put(connection, "cohortcast", keys, f"from whole.{keys} where key != 'area' or label in ({' union '.join(named)})")


def _add_up(connection: duckdb.DuckDBPyConnection, labels: list[str], files: Iterable[Path]) -> None:
    for number, file in enumerate(files):
        with attached(connection, file, "sibling"):
            if not number:
                keys = f"from sibling.{KEY_COLUMNS} where label in ?"
                connection.execute(f"insert into {KEY_COLUMNS} {keys}", [labels])
            for label in labels:
                rows = f"from sibling.{label}" + (f" union all from cohortcast.{label}" if number else "")
                summed = ", ".join(map(_summed, columns(connection, f"sibling.{label}").items()))
                put(connection, "cohortcast", label, f"select {summed} from ({rows}) group by all")


def _summed(column: tuple[str, str]) -> str:
    """Numbers of people are added, and a sum that lacks a part is unknown. The other columns are the key."""
    name, kind = column
    if kind != "DOUBLE" and name != "population_rounded":
        return f'"{name}"'
    return f'if(count("{name}") = count(*), sum("{name}"), null)::{kind} as "{name}"'
