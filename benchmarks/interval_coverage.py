"""How often the intervals of the recommended method hold in US states that had no part in fitting them."""

import duckdb
import jinja2
import pandas as pd

from cohortcast.study.project import project_dir

_COVERED = """
    select size, abs(ln(projected / observed)) as error, error <= width_80 as "80", error <= width_95 as "95"
    from evaluation.forecast_errors as errors
    join (select scenario, area, size from evaluation.area_classes) using (scenario, area)
    left join (select * rename (method as forecast) from ({calibration}))
        using (forecast, has_recent_migration, horizon, size_class, growth_class)
    where forecast = 'recommended' and (launch_year, year) = ($launch, $year) and is_lowest and age_from is null
        and list_contains($states, left(area, 2))
"""


def coverage(
    results: duckdb.DuckDBPyConnection, launch: int, year: int, folds: list[list[str]] | None = None
) -> pd.DataFrame:
    """Percent of counties covered, in all and by thirds of size. Each fold of states, by default each state, is scored
    with the widths that the product's own model gives without it."""
    tables = {
        "stg_scenarios": "staging.stg_scenarios",
        "forecast_errors": """(
            from evaluation.forecast_errors
            where forecast = 'recommended' and age_from is null and not list_contains($states, left(area, 2))
        )""",
    }
    model = (project_dir() / "models/evaluation/own_calibration.sql").read_text(encoding="utf-8")
    query = _COVERED.format(calibration=jinja2.Template(model).render(ref=tables.get))
    if folds is None:
        folds = [list(state) for state in results.execute("select distinct area[:2] from population").fetchall()]
    scored = pd.concat(results.execute(query, {"launch": launch, "year": year, "states": fold}).df() for fold in folds)
    covered = 100 * scored[["80", "95"]].fillna(False).astype(float)
    thirds = pd.qcut(scored["size"], 3, labels=["smallest", "middle", "largest"]).to_numpy()
    table = covered.groupby(thirds, observed=True).mean().T[["smallest", "middle", "largest"]]
    return table.assign(all=covered.mean(), probability=[80, 95])[["probability", "all", *table.columns]]
