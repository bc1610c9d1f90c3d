"""Run the dbt project in this process, through dbt's public interface and shut off from the user's own dbt set-up."""

import os
import threading
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from typing import Any

import duckdb
from dbt.artifacts.schemas.run import RunExecutionResult
from dbt.cli.main import dbtRunner, dbtRunnerResult
from dbt.contracts.graph.manifest import Manifest

from cohortcast.runner.database import STEPS, steps_database
from cohortcast.runner.failures import Failure, RunFailedError, explain, failure_of
from cohortcast.runner.graph import Graph
from cohortcast.runner.parse_cache import ParseCache
from cohortcast.runner.stages import STAGES, StageProgress, stage_of

_DATABASE_VARIABLE = "COHORTCAST_DATABASE"
_STEPS_VARIABLE = "COHORTCAST_STEPS"
# The study stands where the example's seeds would. Without `empty`, leaving them out would drop their tests too.
_SELECTION = ("--exclude-resource-type", "unit_test", "--indirect-selection", "empty", "--exclude")
# dbt keeps its flags, its loggers and its connection in globals.
_ONE_RUN_AT_A_TIME = threading.Lock()

OnProgress = Callable[[list[StageProgress]], None]


class Session:
    """The parsed project, for the `database` that `connection` holds open. dbt's own files go to `workspace`.

    Whatever fails raises RunFailedError.
    """

    def __init__(
        self,
        project: Path,
        database: Path,
        connection: duckdb.DuckDBPyConnection,
        lacking: frozenset[str],
        workspace: Path,
    ) -> None:
        self.connection, self.lacking = connection, lacking
        self._database, self._workspace = database, workspace
        self._steps = steps_database(connection)
        self._log: list[str] = []
        target = workspace / "target"
        self._options = [
            *("--project-dir", str(project), "--profiles-dir", str(project)),
            *("--target-path", str(target), "--log-path", str(workspace)),
            *("--log-level", "none", "--log-level-file", "none", "--no-use-colors"),
            *("--no-send-anonymous-usage-stats", "--no-version-check", "--no-write-json", "--no-populate-cache"),
        ]
        cache = ParseCache(project, self._steps)
        cache.restore(target)
        # dbt discards a saved parse when the database's path changes. Parsing needs its name only, and never opens it.
        parsed = self._invoke(dbtRunner(callbacks=[self._keep]), database.name, "parse")
        if not isinstance(parsed.result, Manifest):
            raise self._failed([Failure("The dbt project could not be read.", str(parsed.exception))])
        cache.save(target)
        self._manifest = parsed.result
        self.graph = Graph(self._manifest.nodes, lacking)
        self.graph.create_empty(self.graph.empty, connection)

    def run(self, keys: Collection[str], on_progress: OnProgress, keep: Collection[str] = ()) -> None:
        """Build these models and run these checks. The tables of the steps are dropped once read, but for `keep`."""
        tally = _Tally(self.graph, keys, on_progress, _Sweeper(self.graph, keys, keep, self.connection))
        others = (".".join(node.fqn) for key, node in self.graph.nodes.items() if _is_left_out(node, key in keys))
        runner = dbtRunner(self._manifest, callbacks=[self._keep, tally.on_event])
        built = self._invoke(runner, str(self._database), "build", *_SELECTION, *others)
        if not built.success:
            results = built.result.results if isinstance(built.result, RunExecutionResult) else []
            failures = [failure_of(result) for result in results if result.status in ("error", "fail")]
            raise self._failed(failures or [Failure("dbt stopped before it had finished.", str(built.exception))])

    def _invoke(self, runner: dbtRunner, database: str, command: str, *arguments: str) -> dbtRunnerResult:
        with _ONE_RUN_AT_A_TIME, _own_environment(), chdir(self._workspace):
            os.environ.update({_DATABASE_VARIABLE: database, _STEPS_VARIABLE: self._steps})
            outcome = runner.invoke([command, *self._options, *arguments])
        if isinstance(outcome.exception, KeyboardInterrupt):
            raise outcome.exception
        return outcome

    def _keep(self, event: Any) -> None:
        if event.info.level != "debug":
            self._log.append(event.info.msg)

    def _failed(self, failures: list[Failure]) -> RunFailedError:
        return RunFailedError(explain(failures, self.connection), "\n".join(self._log))


def _is_left_out(node: Any, is_asked: bool) -> bool:
    return not is_asked and not node.is_ephemeral_model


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


class _Sweeper:
    """Drops each table of the steps once all that read it have succeeded."""

    def __init__(
        self, graph: Graph, keys: Collection[str], keep: Collection[str], connection: duckdb.DuckDBPyConnection
    ) -> None:
        self._graph, self._connection = graph, connection
        self._readers = Counter(source for key in keys for source in graph.sources([key]))
        self._readers.update(keep)

    def finished(self, key: str) -> None:
        for source in self._graph.sources([key]):
            self._readers[source] -= 1
            node = self._graph.nodes[source]
            if not self._readers[source] and node.resource_type == "model" and node.database == STEPS:
                self._connection.execute(f"drop table if exists {node.relation_name}")


class _Tally:
    """Counts dbt's finished nodes by stage, and tells the sweeper of them."""

    def __init__(self, graph: Graph, keys: Collection[str], on_progress: OnProgress, sweeper: _Sweeper) -> None:
        self._sweeper = sweeper
        self._stages = {
            key: stage_of(node.resource_type, tuple(node.fqn[1:-1]))
            for key, node in graph.nodes.items()
            if key in keys and node.resource_type != "seed"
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
