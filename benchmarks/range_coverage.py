"""Reproduce the figures of docs/ranges.md: `python benchmarks/range_coverage.py [--refit]`. Needs ../shared.

With --refit, the seed of error sizes is written anew from all the states of the study `us-2020`.
"""

import argparse
import tempfile
from pathlib import Path

import pandas as pd
from range_fit import BANDS, Backtests, fit

import cohortcast

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
FOLDS = 5


def backtest(name: str, launches: list[int], out: Path, simulations: int = 500) -> Backtests:
    """Launch a shared study in each of the years, seeing nothing later, and run it for ten."""
    study = {path.name.split(".")[0]: pd.read_csv(path, dtype=str) for path in (SHARED / "studies" / name).iterdir()}
    rows = study["settings"].query("setting == 'reference_month'").to_numpy().tolist()
    rows.append([None, "simulations", simulations])
    for launch in launches:
        given = {"launch_year": launch, "horizon_year": launch + 10, "is_backtest": "yes"}
        rows += [[str(launch), setting, value] for setting, value in given.items()]
    study["settings"] = pd.DataFrame(rows, columns=["scenario", "setting", "value"], dtype=object)
    study["age_bands"] = pd.DataFrame({"band": list(BANDS), "age": list(BANDS)})
    return Backtests(cohortcast.build(study, out, keep_steps=True).path)


def held_out(counties: Backtests, folds: int = FOLDS) -> pd.DataFrame:
    """Score each state with sizes that were fitted without it, and as a study of its own."""
    states = counties.parents
    scored = []
    for fold in range(folds):
        sizes = fit(counties, [state for state in states if state not in states[fold::folds]])
        scored += [counties.score(sizes, [state]) for state in states[fold::folds]]
    return pd.concat(scored)


def coverage(scored: pd.DataFrame) -> pd.DataFrame:
    """Percent within the 80% range, for each kind of figure and launch."""
    lowest = scored[scored["is_lowest"]]
    totals = lowest[lowest["measure"] == "total"]
    thirds = totals.groupby("scenario")["projected"].transform(lambda size: pd.qcut(size, 3, labels=False))
    parts = {"totals": totals}
    parts |= {
        f"totals, {name} third": totals[thirds == at] for at, name in enumerate(("smallest", "middle", "largest"))
    }
    parts |= {f"ages {band}": lowest[lowest["measure"] == band] for band in BANDS}
    parts |= {event: lowest[lowest["measure"] == event] for event in ("births", "deaths")}
    parts["parents' totals"] = scored[~scored["is_lowest"] & (scored["measure"] == "total")]
    table = {name: 100 * rows.groupby("scenario")["within_80"].mean() for name, rows in parts.items()}
    table["totals, within 95%"] = 100 * totals.groupby("scenario")["within_95"].mean()
    table["interval score of totals"] = totals.groupby("scenario")["score"].mean()
    table["the same, of the fitted widths"] = totals.groupby("scenario")["widths_score"].mean()
    return pd.DataFrame(table).T


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--refit", action="store_true")
    with tempfile.TemporaryDirectory() as work:
        counties = backtest("us-2020", [2000, 2010], Path(work) / "us")
        towns = backtest("wisconsin-towns-2010", [2010], Path(work) / "towns")
        sizes = counties.shipped
        if parser.parse_args().refit:
            homes = pd.read_csv(SHARED / "tables/county_housing.csv", dtype={"area": str})
            sizes = fit(counties, counties.parents, towns, homes).round(4)
            sizes.to_csv(ROOT / "seeds/reference/simulation_errors.csv", lineterminator="\n")
        tables = {
            "US counties, whole states left out": held_out(counties),
            "Norway": backtest("norway-2016", [2016], Path(work) / "norway").score(sizes),
            "Wisconsin's towns": towns.score(sizes),
        }
    for title, scored in tables.items():
        print(f"\n{title}\n{coverage(scored).dropna().round(2)}")


if __name__ == "__main__":
    main()
