"""What the NumPy engine projects. Arrays are indexed by subgroup, sex and age group, unless they say otherwise."""

from dataclasses import dataclass, field

import numpy as np

SEXES = ("male", "female")
FEMALE = 1


@dataclass
class Total:
    """An assumed count over one step. None means all together, and `ages` is a slice of the age groups."""

    measure: str
    value: float
    subgroup: int | None = None
    sex: int | None = None
    ages: slice | None = None


@dataclass
class Assumed:
    """An area's own assumptions for one step.

    `cells` has an array for each measure, with NaN where nothing is assumed. Fertility has no axis for sex.
    transfer_rate and birth_share have a first axis for to_subgroup.
    """

    cells: dict[str, np.ndarray] = field(default_factory=dict)
    totals: list[Total] = field(default_factory=list)


@dataclass
class Area:
    """`population` and the life table's `person_years` are by single age, up to an open age.

    An area that borrows its parent's fertility keeps the ratio of their `base_fertility`, a rate for each subgroup.
    A root with a `reference_population` lies under a reference area that has it.
    """

    code: str
    population: np.ndarray
    person_years: np.ndarray
    base_fertility: np.ndarray
    children: list["Area"] = field(default_factory=list)
    reference_population: np.ndarray | None = None

    def walk(self):
        yield self
        for child in self.children:
            yield from child.walk()


@dataclass
class Scenario:
    """`settings` go by their names in a study, and `assumed` is keyed by area code and step."""

    name: str
    settings: dict
    assumed: dict[tuple[str, int], Assumed] = field(default_factory=dict)

    @property
    def years(self):
        """The year in which each step starts."""
        return range(self.settings["launch_year"], self.settings["horizon_year"], self.settings["step_years"])

    def age_groups(self, area):
        return 1 + self.settings["parent_open_age" if area.children else "open_age"] // self.settings["step_years"]


@dataclass
class World:
    """`subgroups` tells of each whether it is additive, which an overlapping one is not."""

    subgroups: dict[str, bool]
    roots: list[Area]
    scenarios: list[Scenario]

    @property
    def additive(self):
        return np.array(list(self.subgroups.values()))

    @property
    def areas(self):
        return [area for root in self.roots for area in root.walk()]
