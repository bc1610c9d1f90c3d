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


class Listener:
    """Hears how a build is going. This one does nothing about it."""

    def study_read(self, notes: list[Note]) -> None:
        """The study has passed its checks."""

    def sized(self, forecast: str) -> None:
        """The build will be long, or the disk is nearly too small for it."""

    def progressed(self, stages: list[StageProgress]) -> None:
        """A model or a check has finished. This may be called from another thread."""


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


def current_stage(stages: list[StageProgress]) -> str:
    """dbt interleaves the stages, so the one named is the first that is unfinished."""
    return next((stage.name for stage in stages if stage.done < stage.total), "Saving")


def stage_of(resource_type: str, folders: tuple[str, ...]) -> str:
    """Name the stage of a dbt node, from its folders under `models/`."""
    if resource_type == "test":
        return CHECKS
    return _BY_FOLDER.get(folders[:2]) or _BY_FOLDER.get(folders[:1], OTHER)
