"""Turn what a user typed into the people, scenario and year that are meant."""

import re
import unicodedata
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from cohortcast.results.database import Database, literal
from cohortcast.results.errors import RequestRefusedError, unknown

OLDEST = 999


class Ages(NamedTuple):
    first: int = 0
    last: int = OLDEST

    def __str__(self) -> str:
        if self.last >= OLDEST:
            return f"{self.first}+"
        return str(self.first) if self.first == self.last else f"{self.first}-{self.last}"

    def later(self, years: int) -> "Ages":
        """Return the ages of the same people after that many years."""
        return Ages(max(self.first + years, 0), OLDEST if self.last >= OLDEST else self.last + years)


ALL_AGES = Ages()


class Area(NamedTuple):
    code: str
    name: str
    level: str | None
    parent_name: str | None
    is_lowest: bool
    is_reference: bool

    def __str__(self) -> str:
        return self.code if self.name == self.code else f"{self.name} ({self.code})"


class Scenario(NamedTuple):
    name: str
    method: str
    launch_year: int
    horizon_year: int
    step_years: int


class Group(NamedTuple):
    """`members` are the subgroups that are added up."""

    name: str | None
    members: list[str]
    is_overlapping: bool = False


@dataclass(frozen=True)
class Question:
    database: Database
    scenario: Scenario
    area: Area
    year: int
    group: Group
    sex: str | None
    ages: Ages
    hosts: dict[str, str | None]
    """For each area that is projected in totals, the one whose cohorts it shares, or None where there are no ages."""

    @property
    def is_town(self) -> bool:
        return self.area.code in self.hosts

    @property
    def is_one_run(self) -> bool:
        """Tell whether the area is projected by cohorts, and none within it is."""
        return not self.is_town and (self.area.is_lowest or self.area.code in self.hosts.values())

    @property
    def by_cohorts(self) -> "Question":
        """The same question of the area whose rates apply."""
        host = self.hosts.get(self.area.code)
        return replace(self, area=_area(self.database, host)) if host else self

    def cells(self, table: str, *, own_run: bool = False, by_sex: bool = True, of_runs: bool = False) -> str:
        """Return SQL for a table's rows on these people: those of the lowest-level areas, or of the area's own run.

        With `of_runs`, an area that has towns stands in for them, as it does in the tables of rates.
        """
        area = literal(self.area.code)
        is_taken = "is_lowest"
        if of_runs and self.hosts:
            is_taken = "(is_lowest or area in (select projected_within from town_trends))"
            is_taken += " and area not in (select area from town_trends)"
        lowest = f"select area from area_ancestors join areas using (area) where {is_taken} and ancestor = {area}"
        return f"""(
            select * from {table}
            where scenario = {literal(self.scenario.name)}
                and area in ({area if own_run else lowest})
                and subgroup in ({", ".join(map(literal, self.group.members))})
                {f"and sex = {literal(self.sex)}" if self.sex and by_sex else ""}
        )"""

    def rows(self, query: str, *parameters: object) -> list[tuple[Any, ...]]:
        return self.database.rows(query, *parameters)


def read_question(
    database: Database,
    area: str,
    year: int,
    *,
    scenario: str | None,
    subgroup: str | None,
    sex: str | None,
    age: str | None,
) -> Question:
    name = database.scenarios([scenario] if scenario else [])[0]
    [row] = database.rows(
        "select scenario, method, launch_year, horizon_year, step_years from scenarios where scenario = ?", name
    )
    run = Scenario(*row)
    if not run.launch_year <= year <= run.horizon_year:
        raise RequestRefusedError(
            f"The scenario {name} runs from {run.launch_year} to {run.horizon_year}; choose a year between them."
        )
    towns = "select area, projected_within from town_trends where scenario = ?"
    hosts = dict(database.rows(towns, name)) if "town_trends" in database.tables() else {}
    people = _group(database, subgroup), _sex(sex), _ages(age)
    return Question(database, run, _area(database, area), year, *people, hosts)


def _plain(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.strip().casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _area(database: Database, given: str) -> Area:
    query = "select area, name, level, parent_name, is_lowest, is_reference from areas order by sort_order"
    areas = [Area(*row) for row in database.rows(query)]
    plain = _plain(given)
    found = (
        [area for area in areas if area.code == given]
        or [area for area in areas if plain in (_plain(area.name), _plain(area.code))]
        or [area for area in areas if _plain(area.name).startswith(f"{plain} ")]
    )
    if not found:
        raise unknown("area", given, [area.name for area in areas])
    if len(found) > 1:
        choices = "".join(f"\n  {area}" + (f", in {area.parent_name}" if area.parent_name else "") for area in found)
        raise RequestRefusedError(f"'{given}' fits {len(found)} areas. Give the code of one:{choices}")
    if found[0].is_reference:
        raise RequestRefusedError(f"{found[0]} is a reference area. It lends rates, and is not projected.")
    return found[0]


def _group(database: Database, given: str | None) -> Group:
    groups = database.rows("select subgroup, name, part_of, kind from subgroups order by subgroup")
    found = [group for group in groups if group[0] == given] or [
        group for group in groups if _plain(given or "") in (_plain(group[0]), _plain(group[1]))
    ]
    if given is None or given == "all":
        return Group(None, [code for code, _, _, kind in groups if kind == "additive"])
    if len(found) != 1:
        raise unknown("subgroup", given, [group[0] for group in groups])
    [(code, name, _, kind)] = found
    members = [part for part, _, whole, _ in groups if whole == code] if kind == "combined" else []
    return Group(name, members or [code], kind != "additive" and not members)


def _sex(given: str | None) -> str | None:
    if given is None:
        return None
    for sex in ("male", "female"):
        if given.lower() in (sex, sex[0]):
            return sex
    raise unknown("sex", given, ["male", "female"])


def _ages(given: str | None) -> Ages:
    if given is None:
        return ALL_AGES
    if match := re.fullmatch(r"([0-9]{1,3})(?:(\+)|-([0-9]{1,3}))?", given.replace(" ", "")):
        ages = Ages(int(match[1]), OLDEST if match[2] else int(match[3] or match[1]))
        if ages.first <= ages.last:
            return ages
    raise RequestRefusedError(f"'{given}' is not an age. Write it like 22, 20-24 or 65+.")
