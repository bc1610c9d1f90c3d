"""Find imported rows that are right in themselves, but would be misread beside the others in the study."""

from collections import defaultdict

from cohortcast.importers.destination.blocks import Block
from cohortcast.importers.destination.tables import StudyTable
from cohortcast.importers.extract import is_census

_OTHER_SEX = {"male": "female", "female": "male"}


def needless_adjustments(adjustments: list[Block], population: StudyTable) -> list[Block]:
    """The Bureau's corrections belong to its census. An estimates base has them already."""
    censuses = {
        (block.area, block.start) for block in population.blocks if block.origin and is_census(block.origin.rank)
    }
    return [block for block in adjustments if block.origin and (block.area, block.start) not in censuses]


def lone_sexes(deaths: StudyTable) -> list[Block]:
    """Where an area has both sexes at some dates, one sex alone at another would be taken for everyone."""
    by_series: dict[tuple[str, ...], list[Block]] = defaultdict(list)
    for block in deaths.blocks:
        by_series[block.series].append(block)
    lone = []
    for (area, subgroup, sex, ages), blocks in by_series.items():
        if sex and (others := by_series.get((area, subgroup, _OTHER_SEX.get(sex, sex), ages))):
            lone += [block for block in blocks if block.origin and block.outside(others)]
    return lone
