"""Leave out the models that a study gives nothing to do, and drop the tables that have served.

A model tagged `needs_...` has a contract, and is empty unless the study has what the tag names. It is then created from
its contract, and the models that only it reads are not built at all.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import duckdb

from cohortcast.runner.database import STEPS
from cohortcast.study.measures import WHAT_IFS

_CAPACITIES = """
    select area from study.housing union all select area from study.employment
    union all select area from study.assumptions where measure in ('housing_units', 'jobs')
"""
_NEEDS = {
    "needs_single_years": "select count(value) from study.settings where setting = 'single_years_until'",
    "needs_shares": f"""
        select count(*) from (
            select area from study.households union all select area from study.household_sizes
            union all select area from study.traits union all select area from study.education
            union all {_CAPACITIES}
        )
    """,
    "needs_towns": """
        select count(*) from (
            select area from study.population group by area, year having bool_or(age != '0+') is not true
        )
    """,
    "needs_simulations": "select count(*) from study.settings where setting = 'simulations' and value != '0'",
    "needs_capacities": f"select count(*) from ({_CAPACITIES})",
    "needs_what_ifs": f"""
        select count(*) from (
            select measure from study.assumptions where measure in {WHAT_IFS}
            union all select setting from study.settings where setting = 'migration_change' or value = 'yes'
                and setting = 'variants'
        )
    """,
    # The automatic launch is the latest count by age.
    "needs_later_counts": """
        select count(*) from study.population
        where year > least(
            (select min(cast(value as integer)) from study.settings where setting = 'launch_year'),
            (select min(last) from (select max(year) as last from study.population where age is not null group by area))
        )
    """,
}


def leave_out_unused(nodes: Mapping[str, Any], connection: duckdb.DuckDBPyConnection) -> set[str]:
    """Create the tables that will be empty, and return the ids of the dbt nodes that need not run."""
    lacking = {tag for tag, query in _NEEDS.items() if connection.execute(query).fetchall() == [(0,)]}
    models = {key: node for key, node in nodes.items() if node.resource_type == "model"}
    empty = {key for key, model in models.items() if lacking & set(model.tags)}
    for key in empty:
        _create_empty(models[key], connection)

    readers: dict[str, set[str]] = {key: set() for key in models}
    for key, model in models.items():
        for source in readers.keys() & model.depends_on.nodes:
            readers[source].add(key)
    unused = set(empty)
    while more := {key for key in models.keys() - unused if _is_idle(models[key], readers[key], unused)}:
        unused |= more

    absent = unused - empty
    tests = {key for key, node in nodes.items() if node.resource_type == "test" and absent & set(node.depends_on.nodes)}
    return unused | tests


class Sweeper:
    """Drops each table of the steps once all that read it have succeeded."""

    def __init__(self, nodes: Mapping[str, Any], unused: set[str], connection: duckdb.DuckDBPyConnection) -> None:
        self._nodes = nodes
        self._connection = connection
        self._readers: dict[str, set[str]] = defaultdict(set)
        for key, node in nodes.items():
            if key not in unused and node.resource_type in ("model", "test") and not node.is_ephemeral_model:
                for source in self._sources(key):
                    self._readers[source].add(key)

    def finished(self, key: str) -> None:
        for source in self._sources(key):
            self._readers[source].discard(key)
            if not self._readers[source] and self._nodes[source].database == STEPS:
                self._connection.execute(f"drop table if exists {self._nodes[source].relation_name}")

    def _sources(self, key: str) -> set[str]:
        sources = [each for each in self._nodes[key].depends_on.nodes if each.startswith("model.")]
        return set().union(
            *(self._sources(each) if self._nodes[each].is_ephemeral_model else {each} for each in sources)
        )


def _is_idle(model: Any, readers: set[str], unused: set[str]) -> bool:
    return model.schema != "main" and bool(readers) and readers <= unused


def _create_empty(model: Any, connection: duckdb.DuckDBPyConnection) -> None:
    table = model.relation_name
    columns = ", ".join(f'"{name}" {column.data_type}' for name, column in model.columns.items())
    statements = [
        f'create schema if not exists "{model.database}"."{model.schema}"',
        f"create table {table} ({columns})",
        f"comment on table {table} is {_text(model.description)}",
        *(
            f'comment on column {table}."{name}" is {_text(column.description)}'
            for name, column in model.columns.items()
        ),
    ]
    connection.execute(";".join(statements))


def _text(description: str) -> str:
    return str(duckdb.ConstantExpression(description.strip()))
