"""What the page needs before it can show anything: the scenarios, the areas, and the study's own facts."""

from dataclasses import asdict
from typing import Any

import duckdb

from cohortcast.results.report.coverage import Coverage
from cohortcast.results.report.series import BACKTESTS

_SCENARIOS = """
select scenario as name, method, migration, launch_year, horizon_year, step_years
from shown_scenarios
order by scenario_id
"""

_AREAS = """
select areas.area, areas.name, areas.level, parents.area_id
from shown_areas as areas
left join shown_areas as parents on areas.parent = parents.area
order by areas.area_id
"""

_ACCURACY = f"""
select
    forecast,
    launch_year,
    horizon,
    errors,
    round(median_absolute_percent_error, 1) as miss,
    round(median_bias, 1) as bias
from backtest_accuracy
where measure = 'total' and breakdown = 'all' and (horizon is null or (launch_year, horizon) in ({BACKTESTS}))
order by horizon desc nulls first, launch_year desc, median_absolute_percent_error, forecast
"""

_RUN = "select name, value from run where kind in ('version', 'time') order by name"


def read_outline(results: duckdb.DuckDBPyConnection, coverage: Coverage) -> dict[str, Any]:
    """Return the outline as plain values. An area's or a scenario's place in its list is its id."""
    return {
        "scenarios": _records(results, _SCENARIOS),
        "areas": results.execute(_AREAS).fetchall(),
        "accuracy": _records(results, _ACCURACY),
        "run": dict(results.execute(_RUN).fetchall()),
        "coverage": asdict(coverage),
    }


def _records(results: duckdb.DuckDBPyConnection, sql: str) -> list[dict[str, Any]]:
    names = [column[0] for column in results.execute(sql).description]
    return [dict(zip(names, row, strict=True)) for row in results.fetchall()]
