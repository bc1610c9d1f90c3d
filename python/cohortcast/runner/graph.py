"""The models and checks that a study needs, and what each reads.

A model tagged `needs_...` has a contract, and is empty unless the study has what the tag names. It is then created from
its contract, and the models that only it reads are not built at all.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

import duckdb

from cohortcast.study.measures import WHAT_IFS

NEEDS_PARTS = "needs_parts"
# The reader has checked all that the data tests in this folder do, and more.
_STUDY_CHECKS = "study"
_EXAMPLE = "example"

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
    "needs_given_migrants": """
        select count(*) from (
            select area from study.migration union all select area from study.assumptions where measure = 'net_migrants'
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


def lacking_tags(connection: duckdb.DuckDBPyConnection) -> frozenset[str]:
    """Name what the loaded study has nothing for."""
    return frozenset(tag for tag, query in _NEEDS.items() if connection.execute(query).fetchall() == [(0,)])


class Graph:
    """dbt's nodes by their ids. `used` are those to run, and `empty` the models to create from their contracts."""

    def __init__(self, nodes: Mapping[str, Any], lacking: frozenset[str]) -> None:
        self.nodes = nodes
        models = {key for key, node in nodes.items() if node.resource_type == "model"}
        self.empty = {key for key in models if lacking & set(nodes[key].tags)}
        readers: dict[str, set[str]] = defaultdict(set)
        for key in models:
            for source in nodes[key].depends_on.nodes:
                readers[source].add(key)
        unused = set(self.empty)
        while idle := {key for key in models - unused if readers[key] and readers[key] <= unused} - self.marts(models):
            unused |= idle

        absent = unused - self.empty
        self.used = {
            key
            for key, node in nodes.items()
            if (key in models and key not in unused and not node.is_ephemeral_model)
            or (node.resource_type == "seed" and node.fqn[1] != _EXAMPLE)
            or (node.resource_type == "test" and node.fqn[1:-1] != [_STUDY_CHECKS] and not absent & set(_read(node)))
        }

    def marts(self, keys: Iterable[str]) -> set[str]:
        return {key for key in keys if self.nodes[key].resource_type == "model" and self.nodes[key].schema == "main"}

    def tagged(self, tag: str) -> set[str]:
        return {key for key in self.used if tag in self.nodes[key].tags}

    def label(self, key: str) -> str:
        """Return a table's name within its database."""
        return f"{self.nodes[key].schema}.{self.nodes[key].alias}"

    def sources(self, keys: Iterable[str]) -> set[str]:
        """Return the tables that the nodes read, but for the empty ones."""
        read = {source for key in keys for source in _read(self.nodes[key])} - self.empty
        ephemeral = {key for key in read if self.nodes[key].is_ephemeral_model}
        return read - ephemeral | self.sources(ephemeral) if ephemeral else read

    def upstream(self, keys: Iterable[str]) -> set[str]:
        """Return the nodes, and all that they rest on."""
        found = set(keys)
        while more := self.sources(found) - found:
            found |= more
        return found

    def downstream(self, keys: Iterable[str]) -> set[str]:
        """Return the nodes, and all that rest on them."""
        found = set(keys)
        while more := {key for key in self.used - found if self.sources([key]) & found}:
            found |= more
        return found

    def create_empty(self, keys: Iterable[str], connection: duckdb.DuckDBPyConnection) -> None:
        """Create the models' tables from their contracts, unless they are there."""
        for model in map(self.nodes.__getitem__, keys):
            table = model.relation_name
            columns = ", ".join(f'"{name}" {column.data_type}' for name, column in model.columns.items())
            statements = [
                f'create schema if not exists "{model.database}"."{model.schema}"',
                f"create table if not exists {table} ({columns})",
                f"comment on table {table} is {text(model.description.strip())}",
                *(
                    f'comment on column {table}."{name}" is {text(column.description.strip())}'
                    for name, column in model.columns.items()
                ),
            ]
            connection.execute(";".join(statements))


def _read(node: Any) -> list[str]:
    return list(node.depends_on_nodes)


def text(value: object) -> str:
    """Return a literal of SQL."""
    return str(duckdb.ConstantExpression(str(value)))
