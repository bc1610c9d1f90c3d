"""The results as DataFrames."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from cohortcast.results.database import identifier, open_database
from cohortcast.results.errors import unknown
from cohortcast.results.query import query_frame


@dataclass(frozen=True)
class Results:
    """A finished build. Each call opens the file anew, so it holds no lock and always reads the latest build."""

    path: Path
    """The database file."""
    schema: str | None = None

    @property
    def tables(self) -> list[str]:
        """The names of the result tables."""
        with open_database(self.path, self.schema) as database:
            return list(database.tables())

    @property
    def findings(self) -> pd.DataFrame:
        """The warnings and notes. Read the warnings before you use a number."""
        return self.table("findings")

    def table(self, name: str) -> pd.DataFrame:
        """Return a whole result table, or raise RequestRefusedError."""
        with open_database(self.path, self.schema) as database:
            if name not in (known := database.tables()):
                raise unknown("table", name, known)
            return query_frame(database, f"select * from {identifier(name)}")

    def sql(self, query: str, parameters: Sequence[object] = ()) -> pd.DataFrame:
        """Answer one select, with `parameters` for its question marks, or raise RequestRefusedError."""
        with open_database(self.path, self.schema) as database:
            return query_frame(database, query, parameters)
