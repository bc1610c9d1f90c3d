"""Find the same ground in two runs, whose areas may have been recoded, divided, merged, added or dropped."""

import math
from collections import Counter
from dataclasses import dataclass, field

from cohortcast.results.compare.run import Place, Run, Weights
from cohortcast.results.errors import RequestRefusedError
from cohortcast.study.notes import some

_SAME_COUNT = 0.0005
_REVISION = 0.02


@dataclass
class Ground:
    """What one run holds under the name that is compared."""

    areas: list[str]
    unshared: list[str] = field(default_factory=list)
    """Areas within them that the other run does not hold there."""

    @property
    def whole(self) -> Weights:
        return dict.fromkeys(self.areas, 1)

    @property
    def shared(self) -> Weights:
        return {**self.whole, **dict.fromkeys(self.unshared, -1)}


def pair_areas(old: Run, new: Run) -> dict[str, str]:
    """Return the old code of each new area that has one: the same, or else that of the only area of its name."""
    pairs = {code: code for code in new.places if code in old.places}
    old_names, new_names = (_by_name([p for p in run.places.values() if p.code not in pairs]) for run in (old, new))
    return pairs | {code: old_names[name] for name, code in new_names.items() if name in old_names}


def _by_name(places: list[Place]) -> dict[str, str]:
    times = Counter(place.name.casefold() for place in places)
    return {place.name.casefold(): place.code for place in places if times[place.name.casefold()] == 1}


def widest_areas(old: Run, new: Run, pairs: dict[str, str]) -> list[str]:
    """Return the new codes of the areas that both runs have, less those that lie within another of them."""
    old_codes = set(pairs.values())
    widest = [
        code
        for code, place in new.places.items()
        if code in pairs
        and not any(above in pairs for above in place.above)
        and not any(above in old_codes for above in old.places[pairs[code]].above)
    ]
    if not widest:
        raise RequestRefusedError(
            f"No area has the same code or name in {old.title} and {new.title}, so nothing can be compared."
        )
    return widest


def common_ground(
    old: Run, new: Run, codes: list[str], pairs: dict[str, str], warnings: list[str]
) -> tuple[Ground, Ground]:
    """Return what each run holds under the new run's `codes`, and warn if that may not be the same people."""
    was, now = Ground([pairs[code] for code in codes]), Ground(codes)
    if len(codes) == 1 and (before := str(old.places[was.areas[0]])) != (after := str(new.places[codes[0]])):
        warnings.append(f"{after} is taken to be the {before} of {old.title}.")

    lost = _unshared(old, was, new, now, {code: other for other, code in pairs.items()})
    gained = _unshared(new, now, old, was, pairs)
    # Where both count the same total, areas were only merged or divided.
    if (lost or gained) and not _counts_agree(old, was, new, now, _SAME_COUNT, if_unknown=False):
        held = [f"only {run.title} holds {_named(run, only)}" for run, only in ((old, lost), (new, gained)) if only]
        was.unshared, now.unshared = lost, gained
        if (
            min(run.population(ground.shared, run.date(run.launch_year)) for run, ground in ((old, was), (new, now)))
            < 1
        ):
            was.unshared, now.unshared = [], []
            warnings.append(f"No area within it is in both: {', and '.join(held)}. Make sure that it is one place.")
        else:
            warnings.append(f"The areas differ: {', and '.join(held)}. They are kept out of the other lines.")

    if not _counts_agree(old, was, new, now, _REVISION, if_unknown=True):
        year, first, second = _latest_counts(old, was, new, now)[0]
        warnings.append(
            f"{year} is counted as {first:,.0f} in {old.title} and as {second:,.0f} in {new.title}. If the boundary "
            "or the definition of a resident changed, every line holds some of that change."
        )
    return was, now


def _unshared(run: Run, ground: Ground, other: Run, other_ground: Ground, pairs: dict[str, str]) -> list[str]:
    """Return the widest areas that only `run` has here. Parts of an area that the other leaves whole are shared."""
    there = {place.code for place in _within(other, other_ground)}
    here = _within(run, ground)
    both = {place.code for place in here if pairs.get(place.code) in there}
    undivided = {code for code in both if other.places[pairs[code]].is_lowest}
    holders = both | {above for code in both for above in run.places[code].above}
    alone = {place.code for place in here if place.code not in holders and undivided.isdisjoint(place.above)}
    return [place.code for place in here if place.code in alone and alone.isdisjoint(place.above)]


def _within(run: Run, ground: Ground) -> list[Place]:
    areas = set(ground.areas)
    return [place for place in run.places.values() if not areas.isdisjoint((place.code, *place.above))]


def _latest_counts(old: Run, was: Ground, new: Run, now: Ground) -> list[tuple[int, float, float]]:
    before, after = old.counts(was.shared), new.counts(now.shared)
    return [(year, before[year], after[year]) for year in sorted(before.keys() & after.keys())[-1:]]


def _counts_agree(old: Run, was: Ground, new: Run, now: Ground, tolerance: float, *, if_unknown: bool) -> bool:
    counts = _latest_counts(old, was, new, now)
    return math.isclose(*counts[0][1:], rel_tol=tolerance) if counts else if_unknown


def _named(run: Run, codes: list[str]) -> str:
    return some([str(run.places[code]) for code in codes])
