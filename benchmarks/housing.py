"""How well homes lead a projection: US counties, given the housing units of ten years on. Needs ../shared."""

import tempfile
from pathlib import Path

import pandas as pd

import cohortcast

SHARED = Path(__file__).resolve().parents[2] / "shared"
SCENARIOS = {
    "housing-led": {"household_ageing": None},
    "with fixed headship rates": {"household_ageing": 1, "household_size_response": 0},
    "at a constant number of persons a home": {"household_ageing": 0, "household_size_response": 0},
}
TREND = "the trend, without homes"


def errors(launch: int, out: Path, scenarios: dict[str, dict[str, float | None]] = SCENARIOS) -> dict[str, float]:
    """Return the median absolute percent error of the counties' totals in each scenario."""
    study = {path.name.split(".")[0]: pd.read_csv(path, dtype=str) for path in (SHARED / "studies/us-2020").iterdir()}
    homes = pd.read_csv(SHARED / "tables/county_housing.csv", dtype={"area": str}).drop(columns="group_quarters")
    homes = homes[homes["area"].isin(study["areas"]["area"])]
    study["housing"] = homes[homes["year"] == launch]
    later = homes[(homes["year"] == launch + 10) & homes["area"].isin(study["housing"]["area"])]
    later = later[["area", "year"]].assign(measure="housing_units", value=later["housing_units"])
    study["assumptions"] = pd.concat(later.assign(scenario=name) for name in scenarios)

    counted = set(study["population"].query(f"year == '{launch}'")["area"]) | set(study["areas"]["parent"])
    for name in set(study) - {"settings"}:
        study[name] = study[name][study[name]["area"].isin(counted)]
    common = {
        "launch_year": launch,
        "horizon_year": launch + 10,
        "reference_month": 4,
        "data_until": f"{launch + 1}-10-01",
    }
    given = {None: common, TREND: {"description": TREND}, **scenarios}
    rows = [(name, setting, value) for name, settings in given.items() for setting, value in settings.items()]
    study["settings"] = pd.DataFrame(rows, columns=["scenario", "setting", "value"], dtype=object)

    found = cohortcast.build(study, out).sql("""
        select replace(forecast, 'scenario ', ''), median_absolute_percent_error from backtest_accuracy
        where forecast like 'scenario %' and measure = 'total' and breakdown = 'all' and launch_year is not null
    """)
    return dict(found.to_numpy())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        decades = [errors(launch, Path(folder)) for launch in (2000, 2010)]
    for name in (*SCENARIOS, TREND):
        print(f"| {name} |", *(f"{decade[name]:.2f} |" for decade in decades))
