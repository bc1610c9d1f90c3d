"""The stages of a build, in the user's terms."""

from dataclasses import dataclass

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


def stage_of(resource_type: str, folders: tuple[str, ...]) -> str:
    """Name the stage of a dbt node, from its folders under `models/`."""
    if resource_type == "test":
        return CHECKS
    return _BY_FOLDER.get(folders[:2]) or _BY_FOLDER.get(folders[:1], OTHER)
