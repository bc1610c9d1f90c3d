"""Read the dbt project's tables, and render their SQL. Jinja alone does that much sooner than dbt."""

import csv
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import jinja2

from cohortcast.study.project import project_dir

SCHEMA = "dbt"

_LAYERS = {"marts": "main", "example": "study"}


@dataclass(frozen=True)
class Table:
    """A model or a seed. `name` is the one that `ref` takes, and `label` is its schema and name in a dbt build."""

    name: str
    label: str
    path: Path

    @property
    def is_input(self) -> bool:
        return self.path.suffix == ".csv"

    @property
    def is_python(self) -> bool:
        return self.path.suffix == ".py"


class Project:
    def __init__(self, root: Path) -> None:
        self._root = root
        self.tables: dict[str, Table] = {}
        for path in sorted(
            each for kind in ("models/**/*.sql", "models/**/*.py", "seeds/*/*.csv") for each in root.glob(kind)
        ):
            layer = path.relative_to(root).parts[1]
            alias = re.search(r"alias='(\w+)'", path.read_text("utf-8")) if path.suffix == ".sql" else None
            label = f"{_LAYERS.get(layer, layer)}.{alias[1] if alias else path.stem}"
            self.tables[path.stem] = Table(path.stem, label, path)

    def render(self, table: Table) -> tuple[str, dict[str, Any]]:
        """Return a model's SQL, which names every table as dbt.NAME, and the config that the model sets."""
        config: dict[str, Any] = {}
        template = self._jinja.from_string(table.path.read_text("utf-8"))
        return template.render(this=f"{SCHEMA}.{table.name}", config=lambda **given: config.update(given) or ""), config

    @cached_property
    def _jinja(self) -> jinja2.Environment:
        jinja = jinja2.Environment(extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"])
        jinja.globals.update(ref=lambda *names: f"{SCHEMA}.{names[-1]}", var=lambda _, default=None: default)
        source = "\n".join(path.read_text("utf-8") for path in sorted(self._root.glob("macros/sql/**/*.sql")))
        macros = vars(jinja.from_string(source).module)
        jinja.globals.update({name: macro for name, macro in macros.items() if not name.startswith("_")})
        return jinja


def result_names() -> set[str]:
    labels = [table.label.partition(".") for table in Project(project_dir()).tables.values()]
    return {name for schema, _, name in labels if schema == "main"}


def seed_columns(table: Table) -> list[str]:
    with table.path.open(encoding="utf-8", newline="") as file:
        return next(csv.reader(file))


def python_inputs(table: Table) -> dict[str, list[str]]:
    """Return the tables that a Python model reads, with the columns that it selects; none if it takes them all."""
    reads = re.findall(r'dbt\.ref\("(\w+)"\)(?:\.select\("([\w, ]+)"\))?', table.path.read_text("utf-8"))
    return {name: re.findall(r"\w+", selected) for name, selected in reads}
