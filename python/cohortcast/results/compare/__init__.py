"""Say why two projections differ."""

from dataclasses import dataclass

import pandas as pd

from cohortcast.results.compare.changes import Change, list_changes
from cohortcast.results.compare.ground import common_ground, pair_areas, widest_areas
from cohortcast.results.compare.run import Run
from cohortcast.results.compare.split import choose_year, split
from cohortcast.results.database import open_database
from cohortcast.results.errors import RequestRefusedError, unknown
from cohortcast.results.explain.question import read_question
from cohortcast.results.reader import Results


@dataclass(frozen=True, eq=False)
class Comparison:
    """Two projections of one area in one year."""

    area: str
    year: int
    old: str
    """The scenario, its method and its years, in words."""
    new: str
    parts: pd.DataFrame
    """By `part`: `old`, `new` and `difference`, in persons. They add up to the two populations and their difference."""
    changes: pd.DataFrame
    """What differs in their making: `kind`, `name`, `old` and `new`."""
    warnings: list[str]
    """Why the two may not be about the same people."""
    notes: list[str]
    """How the two were put on one footing."""


def compare_scenarios(results: Results, old: str, new: str, area: str | None, year: int | None) -> Comparison:
    with open_database(results.path, results.schema) as database:
        was, now = (Run(database, name, f"the scenario {name}") for name in database.scenarios([old, new]))
    return _compare(results, was, results, now, area, year)


def compare_results(
    old: Results, new: Results, scenario: str | None, old_scenario: str | None, area: str | None, year: int | None
) -> Comparison:
    """Without a name, the scenario is the baseline of either if both have it, and else each one's own."""
    old_names, new_names = _scenarios(old), _scenarios(new)
    if scenario is None and old_scenario is None:
        scenario = next(
            (name for name in (new_names[0], old_names[0]) if name in old_names and name in new_names), None
        )
    with open_database(new.path, new.schema) as database:
        now = Run(database, database.scenarios([scenario] if scenario else [])[0], "the new run")
    wanted = old_scenario or scenario or old_names[0]
    with open_database(old.path, old.schema) as database:
        if wanted not in database.column("select scenario from scenarios"):
            refusal = unknown("old scenario", wanted, old_names)
            raise RequestRefusedError(f"{refusal} Name it with --old-scenario.")
        was = Run(database, wanted, "the old run")
    return _compare(old, was, new, now, area, year)


def _scenarios(results: Results) -> list[str]:
    with open_database(results.path, results.schema) as database:
        return database.scenarios([])


def _compare(
    old_results: Results, old: Run, new_results: Results, new: Run, area: str | None, year: int | None
) -> Comparison:
    year = choose_year(old, new, year)
    pairs = pair_areas(old, new)
    codes = (
        widest_areas(old, new, pairs) if area is None else [_paired(old_results, old, new_results, new, area, pairs)]
    )
    warnings: list[str] = []
    notes: list[str] = []
    was, now = common_ground(old, new, codes, pairs, warnings)
    if area is None:
        notes += [
            f"This is not the whole of {run.title}, but the part that both have."
            for run, ground in ((old, was), (new, now))
            if not all({p.code, *p.above} & {*ground.areas} for p in run.places.values() if p.is_lowest)
        ]
    parts = pd.DataFrame(split((old, was), (new, now), year, notes), columns=["part", "old", "new"]).set_index("part")
    return Comparison(
        str(new.places[codes[0]]) if len(codes) == 1 else f"{len(codes):,} areas together",
        year,
        str(old),
        str(new),
        parts.assign(difference=parts["new"] - parts["old"]),
        pd.DataFrame(list_changes(old, was, new, now, notes), columns=list(Change._fields), dtype=object),
        warnings,
        notes,
    )


def _paired(old_results: Results, old: Run, new_results: Results, new: Run, area: str, pairs: dict[str, str]) -> str:
    """Return the new code of an area that is named as in either run."""
    try:
        found = _find(new_results, new, area)
        code, lacking, holder = found if found in pairs else None, old, new
    except RequestRefusedError as refusal:
        try:
            found = _find(old_results, old, area)
        except RequestRefusedError:
            raise refusal from None
        code, lacking, holder = next((code for code in pairs if pairs[code] == found), None), new, old
    if code is None:
        place = holder.places.get(found)
        shared = pairs if holder is new else pairs.values()
        wider = next((holder.places[above] for above in (place.above if place else ()) if above in shared), None)
        raise RequestRefusedError(
            f"{place or found} is not projected in {lacking.title}, by that code or name, so it cannot be compared."
            + (f" Both have {wider}, which holds it." if wider else "")
        )
    return code


def _find(results: Results, run: Run, area: str) -> str:
    with open_database(results.path, results.schema) as database:
        question = read_question(
            database, area, run.launch_year, scenario=run.scenario, subgroup=None, sex=None, age=None
        )
    return question.area.code
