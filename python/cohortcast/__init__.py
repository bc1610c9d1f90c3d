"""Cohort-component population projections as dbt models on DuckDB.

    results = cohortcast.build("mystudy", out="results")
    results.sql("select year, sum(population) from population group by year")

Only the names in `__all__` are public. docs/python.md describes them.
"""

import shutil
import tempfile
import weakref
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from os import PathLike
from pathlib import Path

import pandas as pd

from cohortcast.results.compare import Comparison, compare_results, compare_scenarios
from cohortcast.results.database import open_database
from cohortcast.results.errors import BuildFailedError, BuildRefusedError, RequestRefusedError
from cohortcast.results.reader import Results
from cohortcast.runner import build as _runner
from cohortcast.runner.backtest import Backtest
from cohortcast.runner.stages import Listener, StageLog
from cohortcast.study import StudyRefusedError, read_study
from cohortcast.study.scenarios import list_scenarios

__all__ = [
    "BuildFailedError",
    "BuildRefusedError",
    "Check",
    "Comparison",
    "RequestRefusedError",
    "Results",
    "StudyRefusedError",
    "backtest",
    "build",
    "check",
    "compare",
    "open_results",
]

_Path = str | PathLike[str]
_Study = _Path | Mapping[str, pd.DataFrame]


@dataclass(frozen=True, eq=False)
class Check:
    """What `check` found in a study that can be built."""

    rows: dict[str, int]
    """The number of rows that were read from each file, sheet or DataFrame."""
    findings: pd.DataFrame
    """What was repaired, set aside or doubted: `severity`, `code`, `message` and `area`."""
    outlook: list[str]
    """What a build will borrow or assume."""
    scenarios: pd.DataFrame
    """Those that a build will run: `scenario`, `description`, `variant_of`, `own_rows` in words, and `is_plain`."""


def check(study: _Study) -> Check:
    """Read a study: a folder, a workbook, or DataFrames by table name. Raises StudyRefusedError with all its faults."""
    checked = read_study(_given(study))
    return Check(
        {table.file: len(table.rows) for table in checked.tables.values() if not table.rows.empty},
        pd.DataFrame(map(asdict, checked.notes), columns=["severity", "code", "message", "area"], dtype=object),
        checked.outlook,
        pd.DataFrame(list_scenarios(checked.tables), dtype=object).astype({"is_plain": bool}),
    )


def build(
    study: _Study,
    out: _Path | None = None,
    *,
    progress: bool | Listener = False,
    keep_steps: bool = False,
    memory_limit: int | None = None,
    reproducible: bool = False,
    parts: int | None = None,
    scheduler: str | None = None,
) -> Results:
    """Check and project a study, and write its database and report to the folder `out`.

    Without `out` they last as long as the returned object. `progress` names each stage on standard error, and
    `memory_limit` is in bytes. `parts` splits the study, and `scheduler` names a Dask cluster to run the parts on.

    Raises StudyRefusedError for bad input, BuildRefusedError if `out` or the cluster cannot take the build, and
    BuildFailedError if a model, a check or the disk fails. Earlier results then stay as they were.
    """
    options = _runner.Options(None, keep_steps, memory_limit, reproducible, parts, scheduler)
    return _build(study, out, progress, options)


def backtest(
    study: _Study,
    out: _Path | None = None,
    *,
    methods: Sequence[str] = (),
    launches: Sequence[int] = (),
    progress: bool | Listener = False,
    memory_limit: int | None = None,
    reproducible: bool = False,
    parts: int | None = None,
    scheduler: str | None = None,
) -> Results:
    """Build as `build` does, with one more scenario for each method and earlier launch year. None given means all."""
    options = _runner.Options(Backtest(methods, launches), False, memory_limit, reproducible, parts, scheduler)
    return _build(study, out, progress, options)


def open_results(results: _Path = "results", *, schema: str | None = None) -> Results:
    """Open a build's folder or file, or a dbt project's warehouse. Raises RequestRefusedError if it has no results."""
    with open_database(Path(results), schema) as database:
        return Results(database.path, schema)


def compare(
    old: _Path | Results,
    new: _Path | Results,
    *,
    results: _Path | Results | None = None,
    area: str | None = None,
    year: int | None = None,
    scenario: str | None = None,
    old_scenario: str | None = None,
) -> Comparison:
    """Say why two results differ, or with `results`, why two of its scenarios do.

    The defaults are all the areas that both have, their last common year, and the baseline. Raises
    RequestRefusedError if the two have no such scenario, area or year in common.
    """
    if results is None:
        return compare_results(_opened(old), _opened(new), scenario, old_scenario, area, year)
    if scenario or old_scenario:
        raise RequestRefusedError(f"{old} and {new} are taken for two scenarios, so no other can be named.")
    return compare_scenarios(_opened(results), str(old), str(new), area, year)


def _opened(results: _Path | Results) -> Results:
    return results if isinstance(results, Results) else open_results(results)


def _given(study: _Study) -> Path | Mapping[str, pd.DataFrame]:
    return study if isinstance(study, Mapping) else Path(study)


def _build(study: _Study, out: _Path | None, progress: bool | Listener, options: _runner.Options) -> Results:
    listener = progress if isinstance(progress, Listener) else StageLog() if progress else Listener()
    if out is not None:
        return Results(_runner.build(_given(study), Path(out), listener, options))
    folder = tempfile.mkdtemp(prefix="cohortcast-")
    try:
        results = Results(_runner.build(_given(study), Path(folder), listener, options))
    except BaseException as error:
        # The message of a failure names the log that lies there.
        if not isinstance(error, BuildFailedError):
            shutil.rmtree(folder, ignore_errors=True)
        raise
    weakref.finalize(results, shutil.rmtree, folder, ignore_errors=True)
    return results
