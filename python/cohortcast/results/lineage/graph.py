"""Which columns each column of the project is made from. A model is parsed when it is first needed."""

from dataclasses import dataclass
from pathlib import Path

import sqlglot
from sqlglot import exp
from sqlglot.optimizer.qualify import qualify

from cohortcast.results.errors import RequestRefusedError, unknown
from cohortcast.results.lineage.project import SCHEMA, Project, Table, python_inputs, seed_columns
from cohortcast.results.lineage.selects import Column, Select

_SINGLE_AGES = ["series", "year", "age", "population"]
# No SQL says what a Python model returns. The last column is the one that it works out, and the others are its keys.
PYTHON_COLUMNS = {
    "adjacent_cohorts": ["series", "age_group", "step_ratio"],
    "drawn_departures": ["place", "year", "measure_id", "statistic", "value"],
    "fitted_annual_totals": ["anchor", "year", "total"],
    "karup_king": _SINGLE_AGES,
    "raked_step_years": _SINGLE_AGES,
    "raked_towns": ["cell", "population"],
    "residual_years": _SINGLE_AGES,
}


@dataclass(frozen=True)
class _Model:
    select: Select
    is_stepwise: bool


class Graph:
    def __init__(self, root: Path) -> None:
        self._project = Project(root)
        self._models: dict[str, _Model] = {}
        self._sources: dict[Column, set[Column]] = {}
        self.tables = self._project.tables

    def find(self, given: str) -> Column:
        """Return the column named as TABLE.COLUMN or SCHEMA.TABLE.COLUMN. A result table comes before its namesakes."""
        name, _, column = given.lower().rpartition(".")
        if not name:
            raise RequestRefusedError("Name a table and a column, such as population.population.")
        by_label = {table.label: table for table in self.tables.values()}
        table = by_label.get(f"main.{name}") or by_label.get(name) or self.tables.get(name)
        if table is None:
            raise unknown("table", name, [label.partition(".")[2] for label in by_label])
        if column not in self.columns(table.name):
            raise RequestRefusedError(
                f"{table.label} has no column '{column}'. It has {', '.join(self.columns(table.name))}."
            )
        return table.name, column

    def columns(self, name: str) -> list[str]:
        table = self.tables[name]
        if table.is_input:
            return seed_columns(table)
        return PYTHON_COLUMNS[name] if table.is_python else self._model(table).select.columns

    def is_stepwise(self, name: str) -> bool:
        table = self.tables[name]
        return not table.is_input and not table.is_python and self._model(table).is_stepwise

    def sources(self, column: Column) -> set[Column]:
        """Return the columns one model back. Those of a stepwise model can be its own, from earlier passes."""
        if column not in self._sources:
            self._sources[column] = self._find_sources(self.tables[column[0]], column[1])
        return self._sources[column]

    def _find_sources(self, table: Table, name: str) -> set[Column]:
        if table.is_input:
            return set()
        if not table.is_python:
            return self._model(table).select.sources(name)
        inputs = python_inputs(table)
        read = {(source, each) for source in inputs for each in inputs[source] or self.columns(source)}
        keys = {source for source in read if source[1] == name and name != PYTHON_COLUMNS[table.name][-1]}
        return keys or read

    def trace(self, start: Column) -> dict[Column, set[Column]]:
        """Return the sources of a column, and theirs, all the way back."""
        traced: dict[Column, set[Column]] = {}
        waiting = [start]
        while waiting:
            if (column := waiting.pop()) not in traced:
                traced[column] = self.sources(column)
                waiting += traced[column]
        return traced

    def _model(self, table: Table) -> _Model:
        if table.name not in self._models:
            sql, config = self._project.render(table)
            query = sqlglot.parse_one(sql, dialect="duckdb")
            self._list_unpivoted_columns(query)
            own = ["pass", *(declared.split()[0] for declared in config.get("reads_back", "").split(",") if declared)]
            read = {each.name for each in query.find_all(exp.Table) if each.db == SCHEMA}
            schema = {
                name: dict.fromkeys(own if name == table.name else self.columns(name), "unknown") for name in read
            }
            qualified = qualify(query, dialect="duckdb", schema={SCHEMA: schema}, quote_identifiers=False)
            assert isinstance(qualified, exp.Query)
            self._models[table.name] = _Model(Select(qualified), config.get("materialized") == "stepwise")
        return self._models[table.name]

    def _list_unpivoted_columns(self, query: exp.Expr) -> None:
        """Spell out `unpivot (... in (columns(* exclude (...))))`, which sqlglot does not expand."""
        for pivot in query.find_all(exp.Pivot):
            [field] = pivot.fields
            if (star := field.find(exp.Star)) and pivot.parent:
                kept = {each.name for each in star.args.get("except_") or []}
                field.set(
                    "expressions", [exp.column(name) for name in self.columns(pivot.parent.name) if name not in kept]
                )
