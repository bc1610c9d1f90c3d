"""Another dbt project installs this one, and feeds it from its own models."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from cohortcast._project import project_dir
from support.studies import Results


def test_a_host_project_projects_its_own_tables(tmp_path):
    host = shutil.copytree(Path(__file__).with_name("host"), tmp_path / "host")
    (host / "packages.yml").write_text(json.dumps({"packages": [{"local": str(project_dir())}]}))
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    for command in (["deps"], ["build", "--exclude-resource-type", "unit_test"]):
        dbt = [Path(sys.executable).with_name("dbt"), *command, "--quiet", "--no-version-check"]
        result = subprocess.run(dbt, cwd=host, env=environment, capture_output=True, text=True)
        assert result.returncode == 0, result.stdout + result.stderr

    warehouse = Results(host / "warehouse.duckdb")
    totals = warehouse.mapping("select area, year, population_rounded from planning.population_totals")
    assert set(totals) == {(area, year) for area in ("07", "071", "072") for year in (2020, 2025, 2030)}
    assert (totals["071", 2020], totals["07", 2020]) == (3600, 14400)
    children = warehouse.mapping("select area, year, children from planning.school_ages")
    assert children["072", 2020] == 1200
    assert children["072", 2030] > 0
    assert warehouse.value("select count(*) from planning.households") == 0
