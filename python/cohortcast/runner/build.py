"""Build a study into a results database and its report, publishing all of it or nothing."""

import atexit
import gc
import importlib
import shutil
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd

from cohortcast.results.destination import DATABASE_NAME, REPORT_NAME, check_destination, keep_log, publish
from cohortcast.results.errors import BuildFailedError
from cohortcast.results.report import write_report
from cohortcast.results.scratch import BUILDING, scratch_folder
from cohortcast.runner.backtest import Backtest
from cohortcast.runner.database import (
    cursor_of,
    finish,
    fix_order_of_sums,
    limit_memory,
    open_working_database,
    record_run,
)
from cohortcast.runner.failures import explain
from cohortcast.runner.size import check_room, measure
from cohortcast.runner.stages import Listener
from cohortcast.study import Study, load_study, read_study
from cohortcast.study.project import project_dir


@dataclass(frozen=True)
class Options:
    backtest: Backtest | None = None
    keep_steps: bool = False
    """Publish the inputs and every model's table beside the results."""
    memory_limit: int | None = None
    """Bytes."""
    reproducible: bool = False
    """Add up in a fixed order, however large the study."""


@contextmanager
def _rare_collections() -> Iterator[None]:
    """dbt makes millions of lasting objects, and Python's usual collector spends seconds going through them."""
    # It would go through them once more as the process ends.
    atexit.register(gc.freeze)
    usual = gc.get_threshold()
    gc.set_threshold(50_000, 20, 100)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@_rare_collections()
def build(
    study: Path | Mapping[str, pd.DataFrame],
    out: Path,
    listener: Listener | None = None,
    options: Options | None = None,
) -> Path:
    """Project the study and return the results database in `out`.

    Raises StudyRefusedError for bad input, BuildRefusedError if `out` cannot take the results, and BuildFailedError if
    a model, a data test or the disk fails.
    """
    listener, options = listener or Listener(), options or Options()
    try:
        out = out.resolve()
        check_destination(out)
        # dbt takes seconds to import, and the reader leaves a processor free.
        threading.Thread(target=importlib.import_module, args=["cohortcast.runner.dbt"]).start()
        checked = read_study(study)
        listener.study_read(checked.notes)
        with scratch_folder(out, BUILDING) as private, _workspace(private) as workspace:
            finished = workspace / "work" / DATABASE_NAME
            finished.parent.mkdir()
            with open_working_database(finished, keep_steps=options.keep_steps) as connection:
                _load(checked, connection, options)
                checksums = checked.checksums
                del checked
                size = measure(connection)
                if forecast := check_room(size, workspace.parent):
                    listener.sized(forecast)
                memory = limit_memory(connection, options.memory_limit, size.scenarios, size.single_ages)
                if size.is_small or options.reproducible:
                    fix_order_of_sums(connection)
                _project(connection, finished, out, listener)
                record_run(connection, checksums)
                finish(connection)
            write_report(finished, private / REPORT_NAME, memory=memory)
            return publish(Path(shutil.move(finished, private / DATABASE_NAME)), out)
    except (OSError, duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
        raise BuildFailedError(f"The results could not be written to {out}: {error}") from error
    except duckdb.OutOfMemoryException as error:
        raise BuildFailedError(f"The build needs more memory; raise --memory-limit. {error}") from error


def _workspace(private: Path) -> AbstractContextManager[Path]:
    """Give a folder in which databases can be written: `private`, unless its path is in the way."""
    # dbt-duckdb reads a path as a URL, which ends at either of these, and DuckDB puts its journal before a "?".
    if {"#", "?"} & set(str(private)):
        return scratch_folder(Path(tempfile.gettempdir()), BUILDING)
    return nullcontext(private)


def _load(study: Study, connection: duckdb.DuckDBPyConnection, options: Options) -> None:
    # The study's frames stay lent to a connection until it closes.
    with cursor_of(connection) as loader:
        load_study(study, loader)
    if options.backtest:
        options.backtest.add_scenarios(connection)


def _project(connection: duckdb.DuckDBPyConnection, database: Path, out: Path, listener: Listener) -> None:
    from cohortcast.runner.dbt import run_dbt

    failures, log = run_dbt(project_dir(), database, connection, listener.progressed)
    if failures:
        message = f"The build failed, and nothing was published.\n\n{explain(failures, connection)}"
        with suppress(OSError):
            message += f"\n\ndbt's log is in {keep_log(log, out)}"
        raise BuildFailedError(message)
