"""One run of dbt on a part's database file, in this process or in a worker's."""

import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cohortcast.runner.database import finish, open_working_database, set_limits
from cohortcast.runner.dbt import OnProgress, Session
from cohortcast.runner.parts.packs import declare_keys, pack, unpack
from cohortcast.study.project import project_dir

Rows = dict[str, list[tuple[Any, ...]]]
"""A few rows for each of some models, by dbt's ids."""


@dataclass(frozen=True)
class Job:
    nodes: frozenset[str]
    kept: frozenset[str]
    """The tables that the file must hold afterwards."""
    carried: Mapping[str, str]
    """The models that later parts are given, and the models whose rows those are."""
    lacking: frozenset[str]
    memory: int
    in_order: bool

    def run(self, database: Path, given: list[Rows], on_progress: OnProgress = lambda _: None) -> Rows:
        """Build the nodes from what the file holds, and return what this carries to the later parts."""
        with (
            tempfile.TemporaryDirectory(dir=database.parent, ignore_cleanup_errors=True) as workspace,
            open_working_database(database, keep_steps=False) as connection,
        ):
            set_limits(connection, self.memory, in_order=self.in_order)
            declare_keys(connection, "cohortcast")
            session = Session(project_dir(), database, connection, self.lacking, Path(workspace))
            graph = session.graph
            read = graph.sources(self.nodes) - self.nodes
            filled = graph.tagged("carried") | graph.tagged("shared")
            unpack(connection, "cohortcast", map(graph.label, read - filled))
            for key in read - filled - self.kept - graph.marts(read):
                connection.execute(f"drop table cohortcast.{graph.label(key)}")
            graph.create_empty(filled, connection)
            for key in filled:
                if rows := [row for each in given for row in each.get(key, [])]:
                    marks = ", ".join("?" * len(rows[0]))
                    connection.executemany(f"insert into {graph.label(key)} values ({marks})", rows)

            carried = {key: source for key, source in self.carried.items() if source in self.nodes}
            session.run(self.nodes, on_progress, self.kept | set(carried.values()))
            rows_out = {key: connection.execute(f"from {graph.label(of)}").fetchall() for key, of in carried.items()}
            pack(connection, map(graph.label, self.kept & self.nodes))
            finish(connection)
        return rows_out
