"""Reproduce every figure of docs/accuracy.md, and its chart: `python benchmarks/accuracy.py [--refit]`.

The recommended method's parameters were chosen on every second state of the study `us-2020`, and the other states show
how well they carry over. With --refit, the seed of interval widths is written anew from all its states.
"""

import argparse
import tempfile
from pathlib import Path

import duckdb
import pandas as pd
from interval_coverage import coverage

from cohortcast.runner.backtest import Backtest
from cohortcast.runner.build import Options, build

ROOT = Path(__file__).resolve().parents[1]
FITTED_STATES = ["01", "06", "12", "18", "22", "26", "29", "33", "37", "40", "45", "53", "55"]
BASELINES = ["no_change", "linear_growth", "hamilton_perry"]

_ERRORS = """
    select
        forecast,
        median(abs(percent_error)) filter (age_from is null) as "totals, median",
        avg(abs(percent_error)) filter (age_from is null) as "totals, mean",
        median(percent_error) filter (age_from is null) as "median bias",
        median(abs(percent_error)) filter (age_from is not null) as "by age, median"
    from backtest_errors
    where is_lowest and (launch_year, year) = ($launch, $year) and list_contains($areas, area)
    group by forecast order by 2
"""

_CHANGES = """
    select area, sum(population) filter (year = $launch) - sum(population) filter (year = $launch - 10) as change
    from study.population semi join (select area from population) using (area)
    group by area having change is not null
"""


def backtest(study: Path, work: Path) -> duckdb.DuckDBPyConnection:
    """Backtest the study with its own scenarios cut to one step."""
    work.mkdir()
    for path in study.glob("*.csv*"):
        table = pd.read_csv(path, dtype=str)
        if "setting" in table and "us-" in study.name:
            table.loc[table["setting"] == "horizon_year", "value"] = "2025"
        table.to_csv(work / f"{path.name.split('.')[0]}.csv", index=False)
    launches = {"portugal-2013": [2013], "norway-2016": [2016]}.get(study.name, [])
    return duckdb.connect(
        str(build(work, work / "out", options=Options(Backtest(launches=launches), keep_steps=True))), read_only=True
    )


def show(title: str, table: pd.DataFrame) -> None:
    print(f"\n{title}\n{table.round(2).to_string(index=False)}")


def draw(by_size: pd.DataFrame) -> None:
    import matplotlib.pyplot as plt

    plt.rcParams.update({"svg.hashsalt": "cohortcast", "svg.fonttype": "none", "font.family": "sans-serif"})
    table = by_size.pivot(index="size", columns="forecast", values="error")[[*BASELINES, "recommended"]]
    table.index = table.index.str[3:].str.replace(" to ", " to\n").str.replace(" and ", "\nand ")
    axes = table.plot.bar(figsize=(7.5, 3.4), rot=0, width=0.8, color=["#cfd6dd", "#a3afba", "#66788a", "#0b6fa4"])
    axes.set(xlabel="County population in 2010", ylabel="Median error in 2020, %")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(["No change", "Linear growth", "Hamilton-Perry", "Recommended"], frameon=False, ncols=4, loc=(0, 1))
    plt.savefig(ROOT / "docs/images/accuracy.svg", bbox_inches="tight", metadata={"Date": None, "Creator": None})


def report(studies: Path, work: Path, refit: bool) -> None:
    counties = backtest(studies / "us-2020", work / "us")
    if refit:
        widths = counties.execute("from evaluation.own_calibration order by all").df()
        widths.to_csv(ROOT / "seeds/reference/interval_calibration.csv", index=False, lineterminator="\n")
    areas = counties.execute("select distinct area from population").df()["area"]
    held_out = areas[~areas.str[:2].isin(FITTED_STATES)].tolist()
    for launch, year in ((2010, 2020), (2000, 2010), (2000, 2020)):
        for name, chosen in (("all", areas.tolist()), ("held-out", held_out)):
            arguments = {"launch": launch, "year": year, "areas": chosen}
            show(f"{launch} to {year}, {len(chosen)} {name} counties", counties.execute(_ERRORS, arguments).df())
        for name, folds in (("each state", None), ("the held-out states", [sorted({area[:2] for area in held_out})])):
            show(
                f"Percent within the intervals, with {name} left out of the fit",
                coverage(counties, launch, year, folds),
            )
    by_size = """
        select forecast, size_class as size, median(abs(percent_error)) as error from backtest_errors
        where age_from is null and launch_year = 2010 and list_contains(?, area) group by all
    """
    draw(counties.execute(by_size, [held_out]).df())

    for name, launch, year in (("portugal-2013", 2013, 2019), ("norway-2016", 2016, 2026)):
        places = backtest(studies / name, work / name)
        changes = dict(places.execute(_CHANGES, {"launch": launch}).fetchall())
        for kind, chosen in (("all", list(changes)), ("shrinking", [area for area in changes if changes[area] < 0])):
            arguments = {"launch": launch, "year": year, "areas": chosen}
            show(f"{name} to {year}, {len(chosen)} {kind} areas", places.execute(_ERRORS, arguments).df())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--studies", type=Path, default=ROOT.parent / "shared/studies")
    parser.add_argument("--refit", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        report(options.studies, Path(work), options.refit)


if __name__ == "__main__":
    main()
