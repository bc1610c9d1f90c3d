"""The rules of the project's own structure."""

import ast
import re

from cohortcast.results.lineage.project import Project
from cohortcast.study.project import project_dir

ROOT = project_dir()


def test_every_model_is_described():
    described = {
        name for path in (ROOT / "models").rglob("*.yml") for name in re.findall(r"- name: (\w+)", path.read_text())
    }
    assert {path.stem for path in (ROOT / "models").rglob("*") if path.suffix in (".sql", ".py")} <= described


def test_a_model_reads_only_from_its_own_layer_and_those_before():
    order = ["staging", "base", "rates", "projection", "single_year", "derived", "evaluation", "marts"]
    project = Project(ROOT)
    models = {name: table for name, table in project.tables.items() if not table.is_input}
    layer = {name: order.index(table.path.relative_to(ROOT).parts[1]) for name, table in models.items()}
    read = {
        name: set(re.findall(r'ref\("(\w+)"', table.path.read_text()) if table.is_python else [])
        | set(re.findall(r"dbt\.(\w+)", "" if table.is_python else project.render(table)[0]))
        for name, table in models.items()
    }
    assert [(name, source) for name in models for source in read[name] if layer.get(source, 0) > layer[name]] == []
    unread = {name for name in models if layer[name] < order.index("marts")}.difference(
        *(read[name] - {name} for name in read)
    )
    assert unread == {"stg_keys", "ties"}, "only the first one's types are read, and only the runner reads the second"


def test_shared_bases_are_read_through_base_ref():
    """A plain ref would find rows for the first of the scenarios that share a base, and none for the others."""
    unshared = {"scenario_ages", "scenario_steps", "scenario_areas", "pools", "life_table_intervals", "life_table_ages"}
    shared = {path.stem for path in (ROOT / "models/base").rglob("*.sql")} - unshared
    files = [path for folder in ("models", "macros", "tests/data") for path in (ROOT / folder).rglob("*.*")]
    read = {
        (path.stem, name)
        for path in files
        if path.suffix in (".sql", ".py")
        for name in re.findall(r"\bref\(['\"](\w+)", path.read_text())
    }
    assert {reader for reader, name in read if name in shared} - shared == {"base_ref"}
    assert {reader for reader, name in read if name in ("stg_scenarios", "stg_assumptions")} & shared == {
        "base_scenarios"
    }


def test_python_imports_run_one_way():
    """`publish` is only the released address of one function."""
    order = ["__main__", "cli", "publish", "__init__", "runner", "results", "importers", "study", "methods"]
    package, wrong = ROOT / "python/cohortcast", []
    for path in package.rglob("*.py"):
        own = order.index(path.relative_to(package).parts[0].removesuffix(".py"))
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                for name in [node.module] if isinstance(node, ast.ImportFrom) else [each.name for each in node.names]:
                    top, layer, *_ = [*name.split("."), "__init__"]
                    if top == "tools" or (top == "cohortcast" and order.index(layer) < own):
                        wrong.append((path.name, name))
    assert wrong == []
