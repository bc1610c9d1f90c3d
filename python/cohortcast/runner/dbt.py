"""Run the dbt project in this process, through dbt's public interface and shut off from the user's own dbt set-up."""

import os
import threading
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from typing import Any

import duckdb
from dbt.artifacts.schemas.run import RunExecutionResult
from dbt.cli.main import dbtRunner, dbtRunnerResult
from dbt.contracts.graph.manifest import Manifest

from cohortcast.runner.database import steps_database
from cohortcast.runner.failures import Failure, failure_of
from cohortcast.runner.parse_cache import ParseCache
from cohortcast.runner.stages import STAGES, StageProgress, stage_of
from cohortcast.runner.unused import Sweeper, leave_out_unused

_DATABASE_VARIABLE = "COHORTCAST_DATABASE"
_STEPS_VARIABLE = "COHORTCAST_STEPS"
# The study stands where the example's seeds would. Without `empty`, leaving them out would drop their tests too.
_SELECTION = (
    "--exclude-resource-type",
    "unit_test",
    "--indirect-selection",
    "empty",
    "--exclude",
    "path:seeds/example",
)
# The reader has checked all that these do, and more.
_STUDY_CHECKS = "study"
# dbt keeps its flags, its loggers and its connection in globals.
_ONE_RUN_AT_A_TIME = threading.Lock()


def run_dbt(
    project: Path,
    database: Path,
    connection: duckdb.DuckDBPyConnection,
    on_progress: Callable[[list[StageProgress]], None],
) -> tuple[list[Failure], str]:
    """Build every model and run every data test that the study needs in `database`, which `connection` holds open.

    Returns what failed, and dbt's log. Its other files are written to the folder of the database.
    """
    workspace = database.parent
    target = workspace / "target"
    options = [
        *("--project-dir", str(project), "--profiles-dir", str(project)),
        *("--target-path", str(target), "--log-path", str(workspace)),
        *("--log-level", "none", "--log-level-file", "none", "--no-use-colors"),
        *("--no-send-anonymous-usage-stats", "--no-version-check", "--no-write-json", "--no-populate-cache"),
    ]
    log: list[str] = []

    def keep(event: Any) -> None:
        if event.info.level != "debug":
            log.append(event.info.msg)

    with _ONE_RUN_AT_A_TIME, _own_environment(), chdir(workspace):
        # dbt discards a saved parse when the database's path changes. Parsing needs its name only, and never opens it.
        os.environ[_DATABASE_VARIABLE] = database.name
        os.environ[_STEPS_VARIABLE] = steps = steps_database(connection)
        cache = ParseCache(project, steps)
        cache.restore(target)
        parsed = _invoke(dbtRunner(callbacks=[keep]), ["parse", *options])
        if not isinstance(manifest := parsed.result, Manifest):
            return [Failure("The dbt project could not be read.", str(parsed.exception))], "\n".join(log)
        cache.save(target)

        os.environ[_DATABASE_VARIABLE] = str(database)
        unused = leave_out_unused(manifest.nodes, connection)
        unused |= {key for key, node in manifest.nodes.items() if node.fqn[1:-1] == [_STUDY_CHECKS]}
        tally = _Tally(manifest, unused, on_progress, Sweeper(manifest.nodes, unused, connection))
        runner = dbtRunner(manifest, callbacks=[keep, tally.on_event])
        built = _invoke(
            runner, ["build", *options, *_SELECTION, *(".".join(manifest.nodes[key].fqn) for key in unused)]
        )

    if built.success:
        return [], ""
    results = built.result.results if isinstance(built.result, RunExecutionResult) else []
    failures = [failure_of(result) for result in results if result.status in ("error", "fail")]
    return failures or [Failure("dbt stopped before it had finished.", str(built.exception))], "\n".join(log)


def _invoke(runner: dbtRunner, arguments: list[str]) -> dbtRunnerResult:
    outcome = runner.invoke(arguments)
    if isinstance(outcome.exception, KeyboardInterrupt):
        raise outcome.exception
    return outcome


@contextmanager
def _own_environment() -> Iterator[None]:
    """Hide the variables that would steer dbt, and put them back afterwards."""
    own = (_DATABASE_VARIABLE, _STEPS_VARIABLE)
    hidden = {name: os.environ.pop(name) for name in list(os.environ) if name.startswith("DBT_") or name in own}
    try:
        yield
    finally:
        for name in own:
            os.environ.pop(name, None)
        os.environ.update(hidden)


class _Tally:
    """Counts dbt's finished nodes by stage, and tells the sweeper of them."""

    def __init__(
        self, manifest: Manifest, unused: set[str], on_progress: Callable[[list[StageProgress]], None], sweeper: Sweeper
    ) -> None:
        self._sweeper = sweeper
        self._stages = {
            unique_id: stage_of(node.resource_type, tuple(node.fqn[1:-1]))
            for unique_id, node in manifest.nodes.items()
            if node.resource_type in ("model", "test") and not node.is_ephemeral_model and unique_id not in unused
        }
        self._totals = Counter(self._stages.values())
        self._done: Counter[str] = Counter()
        self._on_progress = on_progress
        self._lock = threading.Lock()
        self._report()

    def on_event(self, event: Any) -> None:
        if event.info.name != "NodeFinished" or event.data.node_info.node_status not in ("success", "pass", "warn"):
            return
        if stage := self._stages.get(event.data.node_info.unique_id):
            with self._lock:
                self._sweeper.finished(event.data.node_info.unique_id)
                self._done[stage] += 1
                self._report()

    def _report(self) -> None:
        self._on_progress(
            [StageProgress(name, self._done[name], self._totals[name]) for name in STAGES if name in self._totals]
        )
