"""A dbt project of a few models that stands in for the real one, so that tests of the runner take seconds.

Run as a script with the project's folder first, this is the command line on that project.
"""

import sys
from pathlib import Path

import platformdirs
import pytest

from cohortcast.cli import app
from cohortcast.runner import build as _build
from cohortcast.study.project import project_dir

REPORT = '<meta name="generator" content="Cohortcast">'

TOY_PROJECT = {
    "dbt_project.yml": """
name: cohortcast
profile: cohortcast
test-paths: [tests/data]
seeds: {cohortcast: {example: {+schema: study, +database: "{{ env_var('COHORTCAST_STEPS') }}"}}}
models: {cohortcast: {+materialized: table}}
""",
    "macros/schema.sql": "{% macro generate_schema_name(name, node) %}{{ name or target.schema }}{% endmacro %}",
    "seeds/example/population.csv": "area,year,population\nexample,1900,1\n",
    "models/staging/counts.sql": "select area, year, population from {{ ref('population') }}",
    "models/staging/counts.yml": """
unit_tests:
  - name: fails_if_it_is_run
    model: counts
    given: [{input: ref('population'), rows: [{population: 1}]}]
    expect: {rows: [{population: 2}]}
""",
    "models/marts/results.sql": """
{{ config(alias='population') }}
select '[bold]high' as scenario, year + 10 * step as year, population * (1 + step) as population
from {{ ref('counts') }}, range(2) as steps (step)
""",
    "models/marts/findings.sql": """
select 'base' as scenario, 'warning' as severity, 'thin' as code, area, '[/few] ' || chr(27) || 'people' as message
from {{ ref('counts') }}, range(500)
""",
    "models/marts/areas.sql": """
select distinct area, 'County ' || area as name, true as is_lowest from {{ ref('counts') }}
""",
    "models/marts/population_totals.sql": """
select *, (select min(area) from {{ ref('counts') }}) as area from {{ ref('results') }}
""",
    "models/marts/run.sql": "select '' as kind, '' as name, '' as value, '' as source",
    "models/rates/survival/small.sql": """
select case when max(population) > 100 then error('too many to count') end as n from {{ ref('population') }}
""",
    "tests/data/counts_are_small.sql": """
-- No count may pass 50 in
-- any area.
select area, population from {{ ref('counts') }} where population > 50
""",
    "tests/data/unrelated.sql": "select 1 from {{ ref('counts') }} where false",
}


def write_toy(root):
    profile = (project_dir() / "profiles.yml").read_text(encoding="utf-8")
    for name, text in (TOY_PROJECT | {"profiles.yml": profile}).items():
        path = root / "project" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return root


def stand_in(root, patch):
    patch.setattr(_build, "project_dir", lambda: root / "project")
    patch.setattr(_build, "write_report", lambda _, target, memory: target.write_text(REPORT))
    patch.setattr(platformdirs, "user_cache_path", lambda *_, **__: root / "cache")


if __name__ == "__main__":
    stand_in(Path(sys.argv[1]), pytest.MonkeyPatch())
    app(sys.argv[2:])
