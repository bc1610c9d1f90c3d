"""Build a study into a results database, publishing all of it or nothing."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from cohortcast._backtest import Backtest
from cohortcast._failures import BuildFailedError, explain
from cohortcast._project import project_dir
from cohortcast._stages import StageProgress
from cohortcast.study import Note, load_study, read_study

DATABASE_NAME = "cohortcast.duckdb"
FAILURE_LOG_NAME = "failed_build.log"


class Listener:
    """Hears how a build is going. This one does nothing about it."""

    def study_read(self, notes: list[Note]) -> None:
        """The study has passed its checks."""

    def progressed(self, stages: list[StageProgress]) -> None:
        """A model or a check has finished. This may be called from another thread."""


def build(study: Path, out: Path, listener: Listener | None = None, backtest: Backtest | None = None) -> Path:
    """Project the study and return the results database in `out`.

    Raises StudyRefusedError for bad input, and BuildFailedError if a model, a data test or the disk fails.
    """
    listener = listener or Listener()
    checked = read_study(study)
    listener.study_read(checked.notes)
    try:
        out = out.resolve()
        out.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".building-", dir=out, ignore_cleanup_errors=True) as private:
            finished = Path(private, DATABASE_NAME)
            with _workspace(finished) as database:
                load_study(checked, database)
                if backtest:
                    backtest.add_scenarios(database)
                _project(database, out / FAILURE_LOG_NAME, listener)
            return _publish(finished, out)
    except (OSError, duckdb.IOException) as error:
        raise BuildFailedError(f"The results could not be written to {out}: {error}") from error


@contextmanager
def _workspace(finished: Path) -> Iterator[Path]:
    """Yield the path at which to build the database that ends up as `finished`."""
    # dbt-duckdb reads the path as a URL to name the database, so it is cut short at either of these.
    if not {"#", "?"} & set(str(finished)):
        yield finished
        return
    with tempfile.TemporaryDirectory(prefix="cohortcast-", ignore_cleanup_errors=True) as elsewhere:
        yield Path(elsewhere, finished.name)
        shutil.move(Path(elsewhere, finished.name), finished)


def _project(database: Path, failure_log: Path, listener: Listener) -> None:
    # dbt takes seconds to import, which a refused study should not wait for.
    from cohortcast._dbt import LOG_NAME, run_dbt

    if failures := run_dbt(project_dir(), database, listener.progressed):
        message = f"The build failed, and nothing was published.\n\n{explain(failures, database)}"
        if (log := database.with_name(LOG_NAME)).exists():
            shutil.move(log, failure_log)
            message += f"\n\ndbt's log is in {failure_log}"
        raise BuildFailedError(message)
    if _write_ahead_log(database).exists():
        raise BuildFailedError("The database could not be written in full, and nothing was published.")


def _publish(finished: Path, out: Path) -> Path:
    published = finished.replace(out / DATABASE_NAME)
    # Left by a tool that was writing to the earlier results, this would be replayed into the new ones.
    _write_ahead_log(published).unlink(missing_ok=True)
    (out / FAILURE_LOG_NAME).unlink(missing_ok=True)
    return published


def _write_ahead_log(database: Path) -> Path:
    return database.with_name(f"{database.name}.wal")
