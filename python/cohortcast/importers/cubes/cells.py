"""Read the sex and the age of each value, and break each area's count down by them."""

from collections import defaultdict
from collections.abc import Mapping

import pandas as pd

from cohortcast.importers.cubes.breakdowns import LIFE, TOTAL, UNKNOWN, Breakdown, Span, break_down, finest_run
from cohortcast.importers.cubes.counts import is_far, sums_and_totals
from cohortcast.importers.cubes.cube import BIRTHS, POPULATION, Cube, Dimension, Role
from cohortcast.importers.cubes.roles import ages_of, sexes_of
from cohortcast.importers.labels import OPEN, bounds
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF
from cohortcast.study.notes import some

_MOTHERS = (15, 44)
# So few are older that a last age from here on may stand for them too.
_LAST_AGE = 99


def cells_of(cube: Cube, notes: list[str]) -> pd.DataFrame:
    """Return the values by row of the file, with the keys of their area and time, and their sex and age."""
    area, time, sex, age = map(cube.having, (Role.AREA, Role.TIME, Role.SEX, Role.AGE))
    cells = pd.DataFrame(
        {"area": area.keys if area else "", "time": time.keys if time else "", "sex": "", "age": TOTAL},
        index=cube.values.index,
        dtype=object,
    ).assign(value=cube.values.to_numpy())
    if sex:
        sexes = sexes_of(sex)
        if "" not in sexes.values() and len(set(sexes.values())) < 2:
            raise ImportRefusedError(
                f"has only {some(list(map(repr, sex.categories.values())))} of {sex.name or 'the sexes'!r}, "
                "who would pass for everyone; download it with both sexes"
            )
        cells["sex"] = _meanings(sex, sexes, "a sex", notes)
    if age:
        cells["age"] = _meanings(age, _ages(cube, age, notes), "an age", notes)
    return cells.dropna(subset=["sex", "age"])


def break_all(cube: Cube, cells: pd.DataFrame, notes: list[str]) -> dict[tuple[str, str], Breakdown]:
    """Return the breakdown of each area and time, or refuse parts that are far from their total."""
    labels = set(cells["age"].unique()) - {TOTAL, UNKNOWN}
    span = _span(cube, labels)
    if labels and not (run := finest_run(dict.fromkeys(labels, 0.0), *span)):
        cause = f"its ages ({some(sorted(labels, key=bounds))}) do not cover all {'mothers' * (span != LIFE) or 'ages'}"
        if TOTAL not in cells["age"].unique():
            raise ImportRefusedError(f"{cause}, and it has no total; download it with every age")
        notes.append(f"{cause}, so only totals are taken where the ages do not make them up")
    elif labels - set(run if labels else ()):
        overlapping = some(sorted(labels - set(run), key=bounds))
        notes.append(f"age groups that overlap finer ones are used only where those are unknown: {overlapping}")

    grouped: dict[tuple[str, str], dict[str, dict[str, float]]] = defaultdict(lambda: defaultdict(dict))
    rows: dict[tuple[str, str], int] = {}
    known = cells.dropna(subset="value")
    for row, area, time, sex, age, value in known.itertuples(name=None):
        rows.setdefault((area, time), row)
        if grouped[area, time][sex].setdefault(age, value) != value:
            raise ImportRefusedError(f"row {row} gives a second and different value for age {age}; {CUT_OFF}")

    counts = {}
    for key, by_sex in grouped.items():
        counts[key] = break_down(by_sex, gaps_allowed=cube.measure != POPULATION, span=span)
        for what, summed, stated, parts in sums_and_totals(by_sex, counts[key]):
            if is_far(summed, stated, parts * cube.rounding):
                raise ImportRefusedError(
                    f"near row {rows[key]}: the {what} of {', '.join(filter(None, key))} add up to {summed:,.0f}, "
                    f"but their total is {stated:,.0f}; {CUT_OFF}"
                )
            if abs(summed - stated) > 1:
                kept = "totals set the level" if what == "ages" else "sexes are taken"
                notes.append(f"some {what} miss their total a little, as rounded figures do; the {kept}")
    if (known["age"] == UNKNOWN).any():
        notes.append("those of unknown age are counted in the totals only")
    return counts


def _meanings(dimension: Dimension, meanings: Mapping[str, str], kind: str, notes: list[str]) -> list[str | None]:
    if unread := [repr(label[:60]) for key, label in dimension.categories.items() if key not in meanings]:
        if not meanings:
            raise ImportRefusedError(f"none of {some(unread)} is known as {kind}; download it in English")
        notes.append(f"left out, as not {kind}: {some(unread)}")
    return [meanings.get(key) for key in dimension.keys]


def _ages(cube: Cube, dimension: Dimension, notes: list[str]) -> dict[str, str]:
    """A register lists ages up to the oldest person, or lets its last age stand for all above, and does not say so."""
    ages = ages_of(dimension)
    last = max(
        (key for key, age in ages.items() if age not in (TOTAL, UNKNOWN)),
        key=lambda key: bounds(ages[key])[::-1],
        default=None,
    )
    unread = [label for key, label in dimension.categories.items() if key not in ages]
    if last is None or cube.measure == BIRTHS or any(letter.isdigit() for label in unread for letter in label):
        return ages
    first, end = bounds(ages[last])
    if _LAST_AGE <= end < OPEN:
        notes.append(f"it has no open age, so its last, {ages[last]}, is taken as {first}+")
        ages[last] = f"{first}+"
    return ages


def _span(cube: Cube, labels: set[str]) -> Span:
    if cube.measure != BIRTHS or not labels:
        return LIFE
    firsts, lasts = zip(*map(bounds, labels), strict=True)
    return min(*firsts, _MOTHERS[0]), max(*lasts, _MOTHERS[1])
