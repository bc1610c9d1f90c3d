"""Join the Bureau's series of towns, one for each decade, into one past for the towns of the latest."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np
import pandas as pd

from cohortcast.importers.extract import Area, Basis, Extract, Part, population_rank
from cohortcast.importers.layouts.census_towns import LAYOUT
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.us.counts import APRIL, JULY
from cohortcast.importers.us.small_areas import PLACE, SUBDIVISION

TOWN_LEVELS = (SUBDIVISION, PLACE)
# A series that misses the next one's base by more than both of these had other boundaries.
_MOVED_SHARE, _MOVED_PEOPLE = 0.2, 100
_KIND = re.compile(r"( charter)? (city|town|township|village|borough|plantation)( \(pt\.\))?$")


class _Series:
    """A file's towns down, and its dates across as years with a fraction."""

    def __init__(self, extract: Extract) -> None:
        self.extract = extract
        self.towns = {code: area for code, area in extract.areas.items() if area.level in TOWN_LEVELS}
        self._parts = {_date(int(part.rows["year"].iloc[0]), part.month): part for part in extract.parts}
        columns = {date: part.rows.set_index("area")["population"] for date, part in sorted(self._parts.items())}
        self.people = pd.DataFrame(columns).reindex(list(self.towns))
        self.dates = list(columns)
        self.base = self.dates[0]
        self.vintage = max(part.rank[3] for part in extract.parts)

    def at(self, date: float) -> "pd.Series[float]":
        """Return the point on the line through the two nearest dates."""
        dates = self.dates
        after = int(np.clip(np.searchsorted(dates, date), 1, len(dates) - 1))
        share = (date - dates[after - 1]) / (dates[after] - dates[after - 1])
        return self.people[dates[after - 1]] * (1 - share) + self.people[dates[after]] * share

    def write(self, month: int | None, *, with_counties: bool) -> None:
        """Put the figures back in the extract, with estimates for 1 April if that is the study's day."""
        figures = {date: self.people[date] for date in self.dates}
        if month == APRIL:
            # In a census year only the count will do.
            years = [int(date) for date in figures if date == _date(int(date), JULY) and int(date) % 10]
            moved = {_date(year, APRIL): self.at(_date(year, APRIL)) for year in years}
            figures = {date: each for date, each in figures.items() if date == _date(int(date), APRIL)} | moved
            self.extract.notes.append("the towns' estimates are moved to 1 April, on the line from July to July")
        parts = []
        for date, people in figures.items():
            rows = people.dropna().round().rename("population").rename_axis("area").reset_index().assign(year=int(date))
            given = self._parts.get(date) or Part(
                "population", rows, population_rank(rows, Basis.ESTIMATE, self.vintage), APRIL
            )
            parts.append(replace(given, rows=rows))
        for part in self._parts.values() if with_counties else ():
            parts.append(replace(part, rows=part.rows[part.rows["area"].str.len() <= 5]))
        self.extract.parts = parts
        self.extract.areas = {c: a for c, a in self.extract.areas.items() if a.level not in TOWN_LEVELS} | self.towns


def join_towns(extracts: list[Extract], month: int | None, launch_year: int | None, *, with_counties: bool) -> None:
    """Bring the files of towns to one set of codes and to the study's month. `launch_year` is the user's, if any."""
    files = [_Series(extract) for extract in extracts if extract.layout.startswith(LAYOUT)]
    if not any(series.towns for series in files):
        raise ImportRefusedError("--towns needs the Bureau's file of towns, such as sub-est2024_55.csv; name it too")
    towns: dict[str, Area] = {}
    # The towns' people at the start of the series that follows, for each state.
    following: dict[str, tuple[float, pd.Series[float]]] = {}
    for series in sorted(files, key=lambda series: (-series.base, -series.vintage)):
        if launch_year and int(series.base) > launch_year:
            series.extract.parts = []
            series.extract.notes.append(f"left out, as it begins after the launch in {launch_year}")
            continue
        states = {code[:2] for code in series.towns}
        known = states & following.keys()
        _recode(series, [town for town in towns.values() if town.code[:2] in known], known)
        for state in sorted(known):
            _close(series, state, *following[state])
        towns |= series.towns
        following |= dict.fromkeys(states, (series.base, series.people[series.base].copy()))
        series.write(month, with_counties=with_counties)


def _recode(series: _Series, present: list[Area], states: set[str]) -> None:
    """Give the towns of these states their present codes, and leave out those that have none."""
    keys: tuple[Callable[[Area], object], ...] = (
        lambda town: (town.parent, town.code[-5:]),
        # Connecticut's towns kept their codes when planning regions replaced its counties.
        lambda town: (town.code[:2], town.code[-5:], town.name),
        # A town that becomes a village gets a new code.
        lambda town: (town.parent, _KIND.sub("", town.name)),
    )
    heirs = {code: town for code, town in series.towns.items() if code[:2] not in states}
    for key in keys:
        taken = {town.code for town in heirs.values()}
        old = _sole((town for town in series.towns.values() if town.code not in heirs), key)
        new = _sole((town for town in present if town.code not in taken), key)
        heirs |= {town.code: new[each] for each, town in old.items() if each in new}
    gone = [town.parent for town in series.towns.values() if town.code not in heirs]
    series.extract.remark("towns that the next decade's file does not have left out", gone)
    series.people = series.people.loc[list(heirs)].rename(index=lambda code: heirs[code].code)
    series.towns = {town.code: town for town in heirs.values()}


def _sole(towns: Iterable[Area], key: Callable[[Area], object]) -> dict[object, Area]:
    groups = defaultdict(list)
    for town in towns:
        groups[key(town)].append(town)
    return {each: group[0] for each, group in groups.items() if len(group) == 1}


def _close(series: _Series, state: str, end: float, counted: "pd.Series[float]") -> None:
    """Spread the gap to the next base evenly over the decade, or it would pass for the change of its last year."""
    people, is_here = series.people, series.people.index.str.startswith(state)
    if end <= series.base:
        people.loc[is_here] = np.nan
        series.extract.notes.append("towns that a later vintage of the same decade gives are left out")
        return
    counted = counted.reindex(people.index)[is_here]
    expected = series.at(end)[is_here]
    gap = counted - expected
    has_moved = gap.abs() > np.maximum(_MOVED_PEOPLE, _MOVED_SHARE * np.maximum(counted, expected))
    series.extract.remark(
        "towns that are far from the next decade's base, as if their boundaries changed, left out", gap.index[has_moved]
    )
    for date in series.dates:
        closed = people.loc[is_here, date] + gap.mask(has_moved) * (date - series.base) / (end - series.base)
        people.loc[is_here, date] = closed.clip(lower=0) if date < end else np.nan
    series.extract.notes.append(f"each town's gap to its base of {int(end)} is spread evenly over the years before")


def _date(year: int, month: int | None) -> float:
    return year + ((month or APRIL) - 1) / 12
