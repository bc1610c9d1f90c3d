"""Lay breakdowns out as rows, and check them against the file's own totals."""

from collections.abc import Mapping

import pandas as pd

from cohortcast.importers.cubes.breakdowns import TOTAL, UNKNOWN, Breakdown, Cells
from cohortcast.importers.extract import Extract

# Agencies round and perturb cells one by one, so that parts may miss their total a little.
_LARGEST_GAP = 0.01


def count_rows(
    extract: Extract, counts: Mapping[tuple[str, int], Breakdown], measure: str, *, expects_ages: bool = True
) -> list[pd.DataFrame]:
    """Return the rows of the areas and years that have ages, and the rows of those with totals only."""
    by_age: list[tuple[str, int, str, str, float]] = []
    totals_only: list[tuple[str, int, str, str, float]] = []
    for (area, year), breakdown in counts.items():
        rows = by_age if breakdown.ages else totals_only
        rows += [(area, year, sex, age, value) for (sex, age), value in breakdown.ages.items()]
        if breakdown.needs_totals:
            rows += [(area, year, sex, "", value) for sex, value in breakdown.totals.items()]
        if expects_ages and not breakdown.ages:
            extract.remark("years whose ages are left out, as an age or a sex is unknown", [area])
    return [pd.DataFrame(rows, columns=["area", "year", "sex", "age", measure]) for rows in (by_age, totals_only)]


def sums_and_totals(by_sex: Mapping[str, Cells], breakdown: Breakdown) -> list[tuple[str, float, float, int]]:
    """Return what was added up, its sum, the total that the file states for it, and the number of parts."""
    found = []
    for sex, cells in by_sex.items():
        ages = [value for (of, _), value in breakdown.ages.items() if of == sex]
        if ages and TOTAL in cells:
            found.append(("ages", sum(ages) + cells.get(UNKNOWN, 0), cells[TOTAL], len(ages)))
    both = by_sex.get("", {})
    if len(breakdown.totals) > 1:
        ages_of_both = {age for sex, age in breakdown.ages if sex}
        if TOTAL in both:
            found.append(("sexes", sum(breakdown.totals.values()), both[TOTAL], 2 + len(breakdown.ages)))
        elif ages_of_both and ages_of_both <= both.keys():
            stated = sum(both[age] for age in ages_of_both)
            found.append(("sexes", sum(breakdown.ages.values()), stated, len(breakdown.ages)))
    return found


def is_far(summed: float, stated: float, slack: float = 0) -> bool:
    return abs(summed - stated) > max(_LARGEST_GAP * abs(stated), slack)
