"""Build a study into a results database and its report, publishing all of it or nothing."""

import atexit
import gc
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb
from filelock import FileLock, Timeout

from cohortcast._backtest import Backtest
from cohortcast._database import copy_results, keep_whole, limit_memory, open_working_database, record_run
from cohortcast._failures import BuildFailedError, explain
from cohortcast._project import project_dir
from cohortcast._stages import StageProgress
from cohortcast.publish.report import write_report
from cohortcast.study import Note, Study, load_study, read_study

DATABASE_NAME = "cohortcast.duckdb"
REPORT_NAME = "report.html"
FAILURE_LOG_NAME = "failed_build.log"
_PRIVATE_PREFIX = ".building-"


@dataclass(frozen=True)
class Options:
    backtest: Backtest | None = None
    keep_steps: bool = False
    """Publish the inputs and every model's table beside the results."""
    memory_limit: int | None = None
    """Bytes."""


class Listener:
    """Hears how a build is going. This one does nothing about it."""

    def study_read(self, notes: list[Note]) -> None:
        """The study has passed its checks."""

    def progressed(self, stages: list[StageProgress]) -> None:
        """A model or a check has finished. This may be called from another thread."""


def build(study: Path, out: Path, listener: Listener | None = None, options: Options | None = None) -> Path:
    """Project the study and return the results database in `out`.

    Raises StudyRefusedError for bad input, and BuildFailedError if a model, a data test or the disk fails.
    """
    listener, options = listener or Listener(), options or Options()
    checked = read_study(study)
    listener.study_read(checked.notes)
    try:
        out = out.resolve()
        with _private_folder(out) as private:
            finished = private / DATABASE_NAME
            with _workspace(private) as working, open_working_database(working) as connection:
                _load(checked, connection, options)
                memory = limit_memory(connection, options.memory_limit)
                files = checked.files
                del checked
                _project(connection, working, out / FAILURE_LOG_NAME, listener)
                record_run(connection, files)
                if options.keep_steps:
                    keep_whole(connection, working, finished)
                else:
                    copy_results(connection, finished)
            write_report(finished, finished.with_name(REPORT_NAME), memory=memory)
            return _publish(finished, out)
    except (OSError, duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
        raise BuildFailedError(f"The results could not be written to {out}: {error}") from error
    except duckdb.OutOfMemoryException as error:
        raise BuildFailedError(f"The build needs more memory; raise --memory-limit. {error}") from error


@contextmanager
def _private_folder(out: Path) -> Iterator[Path]:
    """Yield a folder in `out` that no other build touches, and clear away those of builds that were killed."""
    out.mkdir(parents=True, exist_ok=True)
    for other in out.glob(f"{_PRIVATE_PREFIX}*"):
        with suppress(Timeout, OSError):
            # A folder that is only seconds old may not have been locked yet.
            if time.time() - other.stat().st_mtime > 5:
                FileLock(other / "lock").acquire(timeout=0).lock.release()
                shutil.rmtree(other)
    with (
        tempfile.TemporaryDirectory(prefix=_PRIVATE_PREFIX, dir=out, ignore_cleanup_errors=True) as private,
        FileLock(Path(private, "lock")),
    ):
        yield Path(private)


@contextmanager
def _workspace(private: Path) -> Iterator[Path]:
    """Yield the path of the working database."""
    # dbt-duckdb reads the path as a URL to name the database, so it is cut short at either of these.
    parent = None if {"#", "?"} & set(str(private)) else private
    with tempfile.TemporaryDirectory(prefix="cohortcast-", dir=parent, ignore_cleanup_errors=True) as folder:
        yield Path(folder, DATABASE_NAME)


def _load(study: Study, connection: duckdb.DuckDBPyConnection, options: Options) -> None:
    # The study's frames stay lent to a connection until it closes.
    with connection.cursor() as loader:
        load_study(study, loader)
    if options.backtest:
        options.backtest.add_scenarios(connection)


def _project(connection: duckdb.DuckDBPyConnection, database: Path, failure_log: Path, listener: Listener) -> None:
    # dbt takes seconds to import, which a refused study should not wait for.
    with _rare_collections():
        from cohortcast._dbt import LOG_NAME, run_dbt

        failures = run_dbt(project_dir(), database, connection, listener.progressed)
    if failures:
        message = f"The build failed, and nothing was published.\n\n{explain(failures, connection)}"
        with suppress(OSError):
            shutil.move(database.with_name(LOG_NAME), failure_log)
            message += f"\n\ndbt's log is in {failure_log}"
        raise BuildFailedError(message)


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


def _publish(finished: Path, out: Path) -> Path:
    published = out / DATABASE_NAME
    # Left by a tool that was writing to the earlier results, this would be replayed into the new ones.
    published.with_name(f"{DATABASE_NAME}.wal").unlink(missing_ok=True)
    try:
        finished.replace(published)
    except PermissionError as error:
        # Windows does not let a file be replaced while a program holds it open.
        waiting = finished.replace(published.with_suffix(".new.duckdb"))
        raise BuildFailedError(
            f"Another program holds {published} open, so the new results are in {waiting}. Close it and rename them."
        ) from error
    finished.with_name(REPORT_NAME).replace(out / REPORT_NAME)
    (out / FAILURE_LOG_NAME).unlink(missing_ok=True)
    return published
