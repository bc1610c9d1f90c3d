"""How well areas with totals only are projected: Wisconsin's towns and Australia's local areas. Needs ../shared."""

import tempfile
from pathlib import Path

import cohortcast

STUDIES = Path(__file__).resolve().parents[2] / "shared/studies"
RULES = ("recommended", "constant_share", "share_of_growth", "shift_share", "linear", "exponential")
TRIALS = {"wisconsin-towns-2010": (2010,), "australia-2001": (1996, 2001)}

# Australia's remainder is all that is too small to be an area, and no place.
ERRORS = """
    select forecast, launch_year, median(abs(percent_error)), avg(abs(percent_error))
    from backtest_errors
    semi join (
        select area, launch_year from town_trends inner join scenarios using (scenario) where launch_count >= 100
    ) using (area, launch_year)
    where is_lowest and age_from is null and area != '999999999' and year = (select max(year) from backtest_errors)
    group by all
"""


def errors(study: str, out: Path, rules: tuple[str, ...] = RULES) -> dict[tuple[str, int], tuple[float, float]]:
    """Return the median and mean absolute percent error in the last count, by forecast and launch."""
    found = cohortcast.backtest(STUDIES / study, out, methods=rules, launches=TRIALS[study]).sql(ERRORS)
    return {(forecast, launch): (median, mean) for forecast, launch, median, mean in found.to_numpy()}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        scores = {study: errors(study, Path(folder)) for study in TRIALS}
    columns = [(study, launch) for study, launches in TRIALS.items() for launch in launches]
    print("| |", *(f"{study} from {launch} |" for study, launch in columns))
    for name in (*RULES, "no_change", "linear_growth"):
        print(f"| `{name}` |", *("{:.2f} ({:.2f}) |".format(*scores[study][name, launch]) for study, launch in columns))
