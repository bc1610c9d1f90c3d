"""Pick, from the overlapping cells that an agency gives for an area and a year, a set that counts everyone once."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from cohortcast.importers.labels import OPEN, bounds

TOTAL, UNKNOWN, OPEN_ENDED, WITHHELD = "total", "unknown", "open", "withheld"
_NOT_AGES = (TOTAL, UNKNOWN, OPEN_ENDED, WITHHELD)
_SEXES = ("male", "female")

Cells = Mapping[str, float]
"""The known values of one sex, by age label."""

Span = tuple[int, int]
"""The first and the last age that a breakdown must cover."""
LIFE = (0, OPEN)


@dataclass(frozen=True)
class Breakdown:
    """Counts for both sexes, or under a blank sex for the two together. Either mapping may be empty."""

    ages: dict[tuple[str, str], float]
    totals: dict[str, float]

    @property
    def needs_totals(self) -> bool:
        """Tell whether the totals hold anyone whom the ages do not, such as those of unknown age."""
        return not math.isclose(sum(self.ages.values()), sum(self.totals.values()), abs_tol=0.5) or not self.ages


def break_down(by_sex: Mapping[str, Cells], *, gaps_allowed: bool = False, span: Span = LIFE) -> Breakdown:
    ages = {sex: _ages(cells, gaps_allowed, span) for sex, cells in by_sex.items()}
    totals = {sex: sum(ages[sex].values()) + cells.get(UNKNOWN, 0) for sex, cells in by_sex.items() if ages[sex]}
    totals |= {sex: cells[TOTAL] for sex, cells in by_sex.items() if TOTAL in cells}
    with_ages = _SEXES if all(ages.get(sex) for sex in _SEXES) else ("",)
    with_totals = _SEXES if all(sex in totals for sex in _SEXES) else ("",)
    return Breakdown(
        {(sex, age): value for sex in with_ages for age, value in ages.get(sex, {}).items()},
        {sex: totals[sex] for sex in with_totals if sex in totals},
    )


def finest_run(cells: Cells, first: int, last: int) -> dict[str, float]:
    """Return the most cells that follow each other from `first` to `last` with no gap or overlap, if any do."""
    runs: dict[int, list[str]] = {last + 1: []}
    for label in sorted((label for label in cells if label not in _NOT_AGES), key=bounds, reverse=True):
        start, end = bounds(label)
        if end + 1 in runs and start <= last and len(runs[end + 1]) >= len(runs.get(start, [])):
            runs[start] = [label, *runs[end + 1]]
    return {label: cells[label] for label in runs.get(first, [])}


def _ages(cells: Cells, gaps_allowed: bool, span: Span) -> dict[str, float]:
    stated = {label: value for label, value in cells.items() if label not in _NOT_AGES}
    # The open-ended class starts where the area's single ages stop, unless one of those is only withheld.
    if OPEN_ENDED in cells and WITHHELD not in cells and stated and all(label.isdigit() for label in stated):
        stated[f"{max(map(int, stated)) + 1}+"] = cells[OPEN_ENDED]
    if run := finest_run(stated, *span):
        return run
    # Ages without a value are known to have nobody if the others make up the total.
    adds_up = TOTAL in cells and math.isclose(sum(stated.values()) + cells.get(UNKNOWN, 0), cells[TOTAL], abs_tol=0.5)
    return stated if gaps_allowed and adds_up else {}
