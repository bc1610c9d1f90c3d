"""The stages of a build, in the user's terms, and who hears of them."""

import sys
from dataclasses import dataclass

from cohortcast.study import Note

READING = "Reading the study"
OTHER = "Other tables"
CHECKS = "Checking the results"

_BY_FOLDER = {
    ("staging",): "Preparing the inputs",
    ("base",): "Base population",
    ("rates",): "Assumptions",
    ("rates", "survival"): "Survival",
    ("rates", "fertility"): "Fertility",
    ("rates", "migration"): "Migration",
    ("projection",): "Projection",
    ("single_year",): "Single years of age",
    ("derived",): "Derived projections",
    ("evaluation",): "Evaluation",
    ("marts",): "Result tables",
}
STAGES = (*_BY_FOLDER.values(), OTHER, CHECKS)


@dataclass(frozen=True)
class StageProgress:
    name: str
    done: int
    total: int


@dataclass(frozen=True)
class PartsProgress:
    done: int
    total: int
    share: float
    """Of the parts' work, with that of a part under way."""
    seconds_left: float

    def __str__(self) -> str:
        if self.done == self.total:
            return f"Merging {self.total} parts"
        return f"{self.done} of {self.total} parts, about {duration(self.seconds_left)} left"


class Listener:
    """Hears how a build is going. This one does nothing about it."""

    def study_read(self, notes: list[Note]) -> None:
        """The study has passed its checks."""

    def sized(self, forecast: str) -> None:
        """The build will be long, the disk is nearly too small for it, or its parts are not those asked for."""

    def progressed(self, stages: list[StageProgress]) -> None:
        """A model or a check has finished. This may be called from another thread."""

    def parts_progressed(self, parts: PartsProgress) -> None:
        """The same for a build in parts, once its first pass is done."""


class StageLog(Listener):
    """Names each stage on standard error as it begins, for a program that asks for progress."""

    def __init__(self) -> None:
        self._said: set[str] = set()

    def sized(self, forecast: str) -> None:
        print(forecast, file=sys.stderr)

    def progressed(self, stages: list[StageProgress]) -> None:
        if (stage := current_stage(stages)) not in self._said:
            self._said.add(stage)
            print(stage, file=sys.stderr)

    def parts_progressed(self, parts: PartsProgress) -> None:
        if f"part {parts.done}" not in self._said:
            self._said.add(f"part {parts.done}")
            print(parts, file=sys.stderr)


def current_stage(stages: list[StageProgress]) -> str:
    """dbt interleaves the stages, so the one named is the first that is unfinished."""
    return next((stage.name for stage in stages if stage.done < stage.total), "Saving")


def stage_of(resource_type: str, folders: tuple[str, ...]) -> str:
    """Name the stage of a dbt node, from its folders under `models/`."""
    if resource_type == "test":
        return CHECKS
    return _BY_FOLDER.get(folders[:2]) or _BY_FOLDER.get(folders[:1], OTHER)


def duration(seconds: float) -> str:
    if seconds < 90:
        return "a minute"
    return f"{seconds / 60:.0f} minutes" if seconds < 5_400 else f"{seconds / 3_600:,.0f} hours"
