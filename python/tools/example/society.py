"""What the censuses would have recorded of households, work, school and education."""

from collections.abc import Iterator, Sequence

import numpy as np

from tools.curves import Array
from tools.example import places
from tools.example.rates import AGES
from tools.example.records import CENSUS_YEARS, LAUNCH_YEAR, Row, by_age, by_sex_and_age, counted
from tools.example.simulation import History, whole

ADULT_AGES = (15, 20, 25, 35, 45, 55, 65, 75, 85)
WORKING_AGES = (16, 20, 25, 35, 45, 55, 60, 65, 70, 75)
EDUCATION_AGES = range(15, 86, 5)

# Shares of the household population at these ages, for men and then women.
HEADSHIP_AGES = (17, 23, 32, 45, 60, 75, 90)
HEADSHIP = {
    "alone": ((0, 0.12, 0.15, 0.14, 0.17, 0.2, 0.33), (0, 0.11, 0.11, 0.09, 0.19, 0.36, 0.58)),
    "family": ((0, 0.1, 0.33, 0.42, 0.42, 0.43, 0.36), (0, 0.15, 0.34, 0.38, 0.32, 0.23, 0.14)),
    "shared": ((0, 0.08, 0.05, 0.02, 0.02, 0.01, 0.01), (0, 0.08, 0.04, 0.02, 0.02, 0.01, 0.01)),
}
LIVING_ALONE = {places.CITY.area: 1.15, places.SUBURB.area: 0.75, places.FARM_COUNTY.area: 0.85}
SHARED_SIZES = {2: 0.75, 3: 0.17, 4: 0.08}
FAMILY_SIZES = np.array([2, 3, 4, 5, 6.5])

OCCUPANCY = {places.RETIREMENT_COUNTY.area: 0.7, places.TINY_COUNTY.area: 0.8}
JOBS_A_WORKER = {places.CITY.area: 1.15, places.SUBURB.area: 0.65}

ENROLMENT = {"3-4": 0.55, "5-14": 0.98, "15-17": 0.95, "18-19": 0.68, "20-24": 0.38, "25-29": 0.11, "30-34": 0.05}

# For each ISCED 1997 level above primary: the ages between which it is completed, and the year of birth of the first
# men of whom half went on to it from the level below.
PRIMARY = 1
LEVELS = {2: (13, 17, 1905), 3: (17, 22, 1925), 5: (21, 29, 1995)}


def households(histories: Sequence[History]) -> Iterator[Row]:
    for year in CENSUS_YEARS[-2:]:
        for kind in HEADSHIP:
            heads = {history.county.area: _heads(history, year, kind) for history in histories}
            key: Row = {"year": year, "household_type": kind}
            for cell, count in by_sex_and_age(np.sum(list(heads.values()), axis=0), ADULT_AGES):
                yield {"area": places.STATE, **key, **cell, "households": count}
            for area, counts in heads.items():
                yield {"area": area, **key, "households": counts.sum()}


def household_sizes(histories: Sequence[History]) -> Iterator[Row]:
    """Families hold everyone who is left, with each size a constant multiple as common as the one before."""
    totals = {kind: sum(_heads(history, LAUNCH_YEAR, kind).sum() for history in histories) for kind in HEADSHIP}
    shared = whole(totals["shared"] * np.array(list(SHARED_SIZES.values())))
    people = sum(_household_members(history, LAUNCH_YEAR).sum() for history in histories)
    in_families = people - totals["alone"] - shared @ list(SHARED_SIZES)

    multiples = np.linspace(0.1, 1, 901)
    weights = multiples[:, np.newaxis] ** np.arange(len(FAMILY_SIZES))
    weights /= weights.sum(axis=1, keepdims=True)
    nearest = weights[np.abs(weights @ FAMILY_SIZES - in_families / totals["family"]).argmin()]

    for kind, sizes, counts in (
        ("alone", ["1"], [totals["alone"]]),
        ("family", ["2", "3", "4", "5", "6+"], whole(totals["family"] * nearest).tolist()),
        ("shared", [str(size) for size in SHARED_SIZES], shared.tolist()),
    ):
        for size, count in zip(sizes, counts, strict=True):
            yield {"area": places.STATE, "year": LAUNCH_YEAR, "household_type": kind, "size": size, "households": count}


def housing(histories: Sequence[History]) -> Iterator[Row]:
    for history in histories:
        for year in CENSUS_YEARS[-2:]:
            heads = sum(_heads(history, year, kind).sum() for kind in HEADSHIP)
            homes = round(heads / OCCUPANCY.get(history.county.area, 0.93))
            yield {"area": history.county.area, "year": year, "housing_units": homes}


def employment(histories: Sequence[History]) -> Iterator[Row]:
    for history in histories:
        jobs = round(_workers(history).sum() * JOBS_A_WORKER.get(history.county.area, 0.85))
        yield {"area": history.county.area, "year": LAUNCH_YEAR, "jobs": jobs}


def traits(histories: Sequence[History]) -> Iterator[Row]:
    state: Row = {"area": places.STATE, "year": LAUNCH_YEAR}

    workers = {history.county.area: _workers(history) for history in histories}
    for cell, count in by_sex_and_age(np.sum(list(workers.values()), axis=0), WORKING_AGES):
        yield {**state, "trait": "labour_force", **cell, "count": count}
    for area, counts in workers.items():
        yield {**state, "area": area, "trait": "labour_force", "count": counts.sum()}
    for age, multiple in {"60-64": 1.15, "65-69": 1.4}.items():
        yield {**state, "year": 2040, "trait": "labour_force", "age": age, "multiple": multiple}

    for age, share in ENROLMENT.items():
        yield {**state, "trait": "school_enrolment", "age": age, "share": share}

    heads = np.sum([_heads(history, LAUNCH_YEAR, kind) for history in histories for kind in HEADSHIP], axis=(0, 1))
    for age, count in by_age(whole(heads * np.interp(AGES, [18, 35, 65, 95], [0.05, 0.55, 0.8, 0.7])), ADULT_AGES):
        yield {**state, "trait": "owner_occupied", "unit": "households", "age": age, "count": count}


def education(histories: Sequence[History]) -> Iterator[Row]:
    """The state by age at three censuses. The city has its own totals for the ages from 25 on, with more graduates."""
    for year in CENSUS_YEARS:
        people = np.sum([counted(history, year) for history in histories], axis=0)
        for level, counts in _by_level(people, year).items():
            for cell, count in by_sex_and_age(counts, EDUCATION_AGES):
                yield {"area": places.STATE, "year": year, **cell, "level": level, "population": count}

    city = next(history for history in histories if history.county == places.CITY)
    for level, counts in _by_level(counted(city, LAUNCH_YEAR), LAUNCH_YEAR, years_ahead=8).items():
        for age, count in by_age(counts.sum(axis=0), [25]):
            yield {"area": places.CITY.area, "year": LAUNCH_YEAR, "age": age, "level": level, "population": count}


def _household_members(history: History, year: int) -> Array:
    return counted(history, year) - history.group_quarters(year)


def _workers(history: History) -> Array:
    participation = np.interp(AGES, [15, 18, 25, 50, 58, 65, 72, 85], [0, 0.45, 0.88, 0.88, 0.78, 0.42, 0.14, 0])
    return whole(_household_members(history, LAUNCH_YEAR) * np.outer([1, 0.88], participation))


def _heads(history: History, year: int, kind: str) -> Array:
    headship = np.array([np.interp(AGES, HEADSHIP_AGES, shares) for shares in HEADSHIP[kind]])
    if kind == "alone":
        headship *= LIVING_ALONE.get(history.county.area, 1) * (1 + 0.004 * (year - LAUNCH_YEAR))
    return whole(headship * _household_members(history, year))


def _by_level(people: Array, year: int, years_ahead: int = 0) -> dict[int, Array]:
    """Each cohort goes further than the last, and women overtake men from those born in 1960."""
    born = year - AGES
    cohort = np.array([born, born + 0.25 * (born - 1960)]) + years_ahead
    at_least = [people]
    for youngest, oldest, halfway in LEVELS.values():
        going_on = 1 / (1 + np.exp((halfway - cohort) / (25 if halfway < 1950 else 60)))
        at_least.append(np.floor(at_least[-1] * going_on * np.interp(AGES, [youngest, oldest], [0, 1])))
    higher = [*at_least[1:], np.zeros_like(people)]
    return {level: these - those for level, these, those in zip([PRIMARY, *LEVELS], at_least, higher, strict=True)}
