"""Build a study into a results database and its report, publishing all of it or nothing."""

import atexit
import gc
import importlib.util
import shutil
import tempfile
import threading
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb
import pandas as pd

from cohortcast.results.destination import DATABASE_NAME, REPORT_NAME, check_destination, keep_log, publish
from cohortcast.results.errors import BuildFailedError, BuildRefusedError
from cohortcast.results.report import write_report
from cohortcast.results.scratch import BUILDING, scratch_folder
from cohortcast.runner.backtest import Backtest
from cohortcast.runner.database import (
    cursor_of,
    finish,
    memory_for,
    open_working_database,
    record_run,
    set_limits,
    usual_memory,
)
from cohortcast.runner.failures import RunFailedError
from cohortcast.runner.graph import NEEDS_PARTS, lacking_tags
from cohortcast.runner.parts.store import discard_store
from cohortcast.runner.size import Size, check_room, measure
from cohortcast.runner.stages import Listener
from cohortcast.study import Study, load_study, read_study
from cohortcast.study.project import project_dir

if TYPE_CHECKING:
    from cohortcast.runner.parts.cluster import Cluster
    from cohortcast.runner.parts.split import Split


@dataclass(frozen=True)
class Options:
    backtest: Backtest | None = None
    keep_steps: bool = False
    """Publish the inputs and every model's table beside the results."""
    memory_limit: int | None = None
    """Bytes."""
    reproducible: bool = False
    """Add up in a fixed order, however large the study."""
    parts: int | None = None
    """None splits only a study that is too large for the memory or the disk."""
    scheduler: str | None = None
    """The address of a Dask scheduler."""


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
    _check_options(options)
    try:
        out = out.resolve()
        check_destination(out)
        with ExitStack() as stack:
            cluster = stack.enter_context(_connect(options.scheduler)) if options.scheduler else None
            # dbt takes seconds to import, and the reader leaves a processor free.
            threading.Thread(target=importlib.import_module, args=["cohortcast.runner.dbt"]).start()
            checked = read_study(study)
            listener.study_read(checked.notes)
            private = stack.enter_context(scratch_folder(out, BUILDING))
            workspace = stack.enter_context(_workspace(private))
            finished = workspace / "work" / DATABASE_NAME
            finished.parent.mkdir()
            with open_working_database(finished, keep_steps=options.keep_steps) as connection:
                _load(checked, connection, options)
                checksums = checked.checksums
                del checked
                size = _sized(measure(connection), options, workspace.parent, cluster)
                if forecast := check_room(size, workspace.parent):
                    listener.sized(forecast)
                memory, split = _project(connection, finished, size, options, listener)
                record_run(connection, checksums)
                finish(connection)
            if split:
                finished = stack.enter_context(split.merged(finished, workspace, cluster))
            write_report(finished, private / REPORT_NAME, memory=memory)
            published = publish(Path(shutil.move(finished, private / DATABASE_NAME)), out)
            discard_store(workspace.parent)
            return published
    except RunFailedError as error:
        explanation, log = error.args
        message = f"The build failed, and nothing was published.\n\n{explanation}"
        with suppress(OSError):
            out.mkdir(parents=True, exist_ok=True)
            message += f"\n\ndbt's log is in {keep_log(log, out)}"
        raise BuildFailedError(message) from None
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


def _check_options(options: Options) -> None:
    if options.parts is not None and options.parts < 1:
        raise BuildRefusedError("The number of parts must be 1 or more.")
    if options.keep_steps and (options.scheduler or (options.parts or 1) > 1):
        raise BuildRefusedError(
            "The steps cannot be kept of a build in parts, or on a cluster. Ask for one or the other."
        )


def _connect(address: str) -> AbstractContextManager["Cluster"]:
    if importlib.util.find_spec("distributed") is None:
        raise BuildRefusedError("A cluster needs Dask. Install Cohortcast with its extra: pip install '.[cluster]'")
    from cohortcast.runner.parts.cluster import connect

    return connect(address)


def _sized(size: Size, options: Options, scratch: Path, cluster: "Cluster | None") -> Size:
    """Return the size with the number of parts that is asked for, or else needed."""
    needed = size.parts_within(options.memory_limit or usual_memory(), shutil.disk_usage(scratch).free)
    return replace(
        size, parts=1 if options.keep_steps else options.parts or max(needed, cluster.workers if cluster else 1)
    )


def _project(
    connection: duckdb.DuckDBPyConnection, database: Path, size: Size, options: Options, listener: Listener
) -> tuple[int, "Split | None"]:
    """Build all of the study, or else the first pass of its parts. Returns DuckDB's bytes of memory too."""
    from cohortcast.runner.dbt import Session
    from cohortcast.runner.parts.split import Split

    in_order, lacking = size.is_small or options.reproducible, lacking_tags(connection)
    built: set[str] = set()
    if size.parts > 1 or options.scheduler:
        memory = memory_for(options.memory_limit or usual_memory())
        set_limits(connection, memory, in_order=in_order)
        session = Session(project_dir(), database, connection, lacking, database.parent)
        split = Split(session, size, options.memory_limit, in_order, listener)
        if split.plan.count < size.parts:
            count = f"gives only {split.plan.count} parts" if split.plan.count > 1 else "cannot be split"
            listener.sized(f"The study {count}: {split.plan.obstacle}.")
        if split.plan.count > 1 or options.scheduler:
            split.pack()
            return memory, split
        built = split.passes.first
    memory = memory_for(options.memory_limit, size.series, size.single_ages)
    set_limits(connection, memory, in_order=in_order)
    session = Session(project_dir(), database, connection, lacking | {NEEDS_PARTS}, database.parent)
    session.run(session.graph.used - built, listener.progressed)
    return memory, None
