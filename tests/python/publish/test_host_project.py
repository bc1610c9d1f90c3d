"""Another dbt project installs this one, and feeds it from its own models."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

import cohortcast
from cohortcast.cli import app
from cohortcast.study.project import project_dir
from support.studies import Results


def dbt(host, *command):
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    line = [Path(sys.executable).with_name("dbt"), *command, "--quiet", "--no-version-check"]
    result = subprocess.run(line, cwd=host, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


def manifest(host):
    return json.loads((host / "target/manifest.json").read_text("utf-8"))


def installed(folder):
    host = shutil.copytree(Path(__file__).with_name("host"), folder / "host")
    (host / "packages.yml").write_text(json.dumps({"packages": [{"local": str(project_dir())}]}))
    dbt(host, "deps")
    return host


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    host = installed(tmp_path_factory.mktemp("host"))
    dbt(host, "build")
    return host


def run(host, *arguments, exits=0):
    result = CliRunner().invoke(app, [*map(str, arguments), "--results", str(host / "warehouse.duckdb")])
    assert result.exit_code == exits, result.output
    return result.output


def test_a_host_project_projects_its_own_tables(host, tmp_path):
    warehouse = Results(shutil.copy(host / "warehouse.duckdb", tmp_path))
    totals = warehouse.mapping("select area, year, population_rounded from projections.population_totals")
    assert set(totals) == {(area, year) for area in ("07", "071", "072") for year in (2020, 2025, 2030)}
    assert (totals["071", 2020], totals["07", 2020]) == (3600, 14400)
    children = warehouse.mapping("select area, year, children from planning.school_ages")
    assert children["072", 2020] == 1200
    assert children["072", 2030] > 0
    assert warehouse.value("select count(*) from projections.households") == 0
    assert warehouse.value("select homes from planning.households") == 42
    layers = ["reference", "staging", "base", "rates", "projection", "single_year", "derived", "evaluation"]
    schemas = set(warehouse.column("select table_schema from information_schema.tables"))
    assert schemas == {"planning", "projections", *(f"planning_{layer}" for layer in layers)}


def test_the_marts_are_public_and_exposed_and_the_hosts_overview_stays(host):
    parsed = manifest(host)
    models = {key: node for key, node in parsed["nodes"].items() if key.startswith("model.cohortcast.")}
    marts = {key for key, node in models.items() if node["fqn"][1] == "marts"}
    assert {key for key, node in models.items() if node["access"] == "public"} == marts
    assert set(parsed["exposures"]["exposure.cohortcast.cohortcast_export"]["depends_on"]["nodes"]) == marts
    assert {key for key in parsed["docs"] if "cohortcast" in key} == {"doc.cohortcast.__cohortcast__"}


def test_the_commands_read_the_warehouse(host, tmp_path):
    assert "3,600 persons" in run(host, "explain", "Upper Dale", 2020)
    run(host, "export", "--out", tmp_path)
    assert (tmp_path / "cohortcast.xlsx").is_file()
    assert "Upper Dale" in (tmp_path / "csv/population_wide.csv").read_text()
    assert cohortcast.open_results(host / "warehouse.duckdb").table("areas")["area"].tolist() == ["07", "071", "072"]
    assert "Choose from: projections" in run(host, "sql", "select 1", "--schema", "planning", exits=2)


def test_a_report_replaces_only_a_report(host, tmp_path):
    for _ in range(2):
        run(host, "report", "--out", tmp_path / "page.html")
    assert [path.name for path in tmp_path.iterdir()] == ["page.html"]
    assert 'content="Cohortcast"' in (tmp_path / "page.html").read_text("utf-8")
    (tmp_path / "report.html").write_text("mine")
    assert "is not a report of Cohortcast" in run(host, "report", "--out", tmp_path, exits=2)
    assert (tmp_path / "report.html").read_text() == "mine"


def test_without_the_var_the_results_stay_in_the_targets_schema_and_a_hosts_rule_names_the_others(tmp_path):
    host = installed(tmp_path)
    (host / "models/households.sql").unlink()
    (host / "macros").mkdir()
    (host / "macros/schemas.sql").write_text(
        "{% macro generate_schema_name(name, node) %}{{ 'x_' ~ name if name else target.schema }}{% endmacro %}"
    )
    dbt(host, "parse", "--vars", "{cohortcast_schema: ''}")
    nodes = manifest(host)["nodes"]
    assert [nodes[f"model.cohortcast.{name}"]["schema"] for name in ("fct_population", "ledger")] == [
        "planning",
        "x_projection",
    ]
