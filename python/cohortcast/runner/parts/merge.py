"""Add each finished part to the results, and then build what needs all of them."""

import json
import tempfile
from pathlib import Path

import duckdb
import pandas as pd

from cohortcast.runner.database import finish, open_working_database, set_limits
from cohortcast.runner.dbt import OnProgress, Session
from cohortcast.runner.parts.job import Rows
from cohortcast.runner.parts.packs import KEY_COLUMNS, attached, declare_keys, put, unpack
from cohortcast.runner.parts.passes import Passes
from cohortcast.runner.parts.plan import Part
from cohortcast.runner.parts.store import Store
from cohortcast.study.project import project_dir

_OWN = "area in (from own_areas)"


class Merger:
    def __init__(self, passes: Passes, store: Store, memory: int) -> None:
        self._passes, self._graph, self._store, self._memory = passes, passes.graph, store, memory
        # A build may have been killed between a part's results and its file.
        self._may_have_rows = store.results.exists()

    def add(self, number: int, part: Part, built: Path, carried: Rows) -> None:
        label, marts = self._graph.label, self._graph.marts(self._passes.each)
        rest = built.with_name("rest.duckdb")
        with open_working_database(self._store.results, keep_steps=False) as connection:
            set_limits(connection, self._memory, in_order=False)
            self._graph.create_empty(self._graph.marts(self._graph.nodes), connection)
            own = part.areas if part.is_top else part.areas - part.shared
            connection.register("own_areas", pd.DataFrame({"area": sorted(own)}, dtype=object))
            with attached(connection, built, "part"), attached(connection, rest, "rest", to_write=True):
                for key in marts:
                    table = f"cohortcast.{label(key)}"
                    if self._may_have_rows:
                        connection.execute(f"delete from {table} where {_OWN} and scenario in ?", [part.scenarios])
                    connection.execute(f"insert into {table} from part.{label(key)} where {_OWN}")
                for key in self._passes.gathered:
                    put(connection, "rest", label(key), f"from part.{label(key)} where {_OWN}")
                for key in self._passes.sums:
                    put(connection, "rest", label(key), f"from part.{label(key)} where not {_OWN}")
                put(connection, "rest", KEY_COLUMNS, f"from part.{KEY_COLUMNS}")
                connection.execute("create table rest.main.carried as select ? as rows", [json.dumps(carried)])
            finish(connection)
        rest.replace(self._store.file(number))

    def carried(self, number: int) -> Rows:
        """Return what a finished part carries to the later ones."""
        with duckdb.connect(self._store.file(number), read_only=True) as connection:
            [(rows,)] = connection.execute("from carried").fetchall()
        return {key: list(map(tuple, each)) for key, each in json.loads(rows).items()}

    def finish(self, whole: Path, count: int, lacking: frozenset[str], in_order: bool, on_progress: OnProgress) -> None:
        """`whole` is the file of the first pass, and `count` the number of parts."""
        label, passes, results = self._graph.label, self._passes, self._store.results
        with (
            tempfile.TemporaryDirectory(dir=whole.parent, ignore_cleanup_errors=True) as workspace,
            open_working_database(results, keep_steps=False) as connection,
        ):
            set_limits(connection, self._memory, in_order=in_order)
            with attached(connection, whole, "whole"):
                declare_keys(connection, "whole")
                unpack(connection, "whole", map(label, passes.given_last))
                for table in map(label, self._graph.marts(passes.first)):
                    connection.execute(f"delete from cohortcast.{table}")
                    connection.execute(f"insert into cohortcast.{table} from whole.{table}")
            for number in range(count):
                with attached(connection, self._store.file(number), "part"):
                    unpack(connection, "part", map(label, passes.gathered), add=number > 0)
            Session(project_dir(), results, connection, lacking, Path(workspace)).run(passes.last, on_progress)
            finish(connection)
