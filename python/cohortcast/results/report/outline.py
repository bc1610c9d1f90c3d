"""What the page needs before it can show anything: the scenarios, the areas, and the study's own facts."""

from dataclasses import asdict
from typing import Any

import duckdb

from cohortcast.results.report.coverage import Coverage
from cohortcast.results.report.series import BACKTESTS
from cohortcast.results.report.sources import read_seed

_SCENARIOS = """
with
-- Settings that do not move the totals. With no ages, there are no births or deaths to change.
unstated as (
    select unnest(['description', 'compare_with', 'variants', 'single_years_until'])
    union all
    select unnest(['fertility_change', 'mortality_change']) where not exists (from population)
),
settings as (
    select *, source not in ('method', 'default') as is_given from run where kind = 'setting'
),
compared as (
    select own.*, own.value is distinct from other.value and (own.is_given or other.is_given) as differs
    from settings as own
    inner join shown_scenarios as shown using (scenario)
    inner join settings as other on shown.compare_with = other.scenario and own.name = other.name
),
stated as (
    select
        scenario,
        any_value(value) filter (where name = 'description' and source != 'variant') as description,
        any_value(value) filter (where name = 'totals_rule') as totals_rule,
        bool_or(source = 'variant') as is_variant,
        list({name: name, value: value, is_given: is_given, differs: differs} order by name != 'method', name)
            filter (where (is_given or differs) and name not in (from unstated)) as settings
    from compared
    group by scenario
)
select
    scenario as name,
    method,
    migration,
    launch_year,
    horizon_year,
    step_years,
    compare_with,
    description,
    totals_rule,
    if(is_variant, regexp_extract(scenario, '(.*)_(high|low)$', ['origin', 'side']), null) as variant,
    coalesce(settings, []) as settings
from shown_scenarios left join stated using (scenario)
order by scenario_id
"""

_AREAS = """
select areas.area, areas.name, areas.level, areas.depth, parents.area_id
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
        "meanings": {name: row["description"] for name, row in read_seed("setting_definitions").items()},
        "bands": _records(results, "select band as name, ages from shown_bands order by band_id"),
        "has_ages": bool(results.execute("from population limit 1").fetchall()),
        "areas": results.execute(_AREAS).fetchall(),
        "accuracy": _records(results, _ACCURACY),
        "run": dict(results.execute(_RUN).fetchall()),
        "coverage": asdict(coverage),
    }


def _records(results: duckdb.DuckDBPyConnection, sql: str) -> list[dict[str, Any]]:
    names = [column[0] for column in results.execute(sql).description]
    return [dict(zip(names, row, strict=True)) for row in results.fetchall()]
