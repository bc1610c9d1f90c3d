"""Join immigration to emigration, which Eurostat publishes apart and a study takes together."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import pandas as pd

from cohortcast.importers.cubes.breakdowns import Breakdown
from cohortcast.importers.extract import Extract, Part
from cohortcast.importers.refusal import ImportRefusedError

_COLUMNS = ["area", "year", "sex", "cohort_age", "age", "in_migrants", "out_migrants"]
_NOTHING = Breakdown({}, {})

Definitions = dict[str, Breakdown]
"""One area's moves of a year, by the column that their ages belong in."""


@dataclass
class Flow(Extract):
    """Moves in one direction, which have no parts until they are joined to those in the other."""

    is_inward: bool = True
    moves: dict[tuple[str, int], Definitions] = field(default_factory=dict)


def join_flows(extracts: list[Extract]) -> list[Extract]:
    flows = [extract for extract in extracts if isinstance(extract, Flow)]
    if not flows:
        return extracts
    files = ", ".join(flow.file for flow in flows)
    if sorted(flow.is_inward for flow in flows) != [False, True]:
        raise ImportRefusedError(
            f"{files}: a study takes arrivals and departures together, as one alone would be read as net migration; "
            "name one file of migr_imm8 and one of migr_emi2 in the same command"
        )
    outward, inward = sorted(flows, key=lambda flow: flow.is_inward)
    joined = Extract(files, "Eurostat immigration and emigration", areas=outward.areas | inward.areas)
    for flow in flows:
        joined.notes += flow.notes
        for what, areas in flow.remarks.items():
            joined.remarks[what] += areas

    rows = []
    for area, year in sorted(inward.moves | outward.moves):
        paired = list(_pair(inward.moves.get((area, year), {}), outward.moves.get((area, year), {})))
        rows += [(area, year, *row) for row in paired]
        if not paired:
            joined.remark("years left out, as only one direction is known", [area])
    table = pd.DataFrame(rows, columns=_COLUMNS).assign(stream="international")
    joined.parts.append(Part("migration", table))
    return [extract for extract in extracts if not isinstance(extract, Flow)] + [joined]


def _pair(inward: Definitions, outward: Definitions) -> Iterator[tuple[str, str, str, float, float]]:
    # The age reached names a cohort, and so needs no conversion.
    for column in ("cohort_age", "age"):
        arrivals, departures = inward.get(column, _NOTHING).ages, outward.get(column, _NOTHING).ages
        fewer, more = sorted((arrivals, departures), key=len)
        if fewer and fewer.keys() <= more.keys():
            for sex, age in more:
                ages = (age, "") if column == "cohort_age" else ("", age)
                yield sex, *ages, arrivals.get((sex, age), 0), departures.get((sex, age), 0)
            break
    arrived, departed = (
        max((each.totals for each in moves.values()), key=len, default={}) for moves in (inward, outward)
    )
    if len(arrived) == len(departed):
        yield from ((sex, "", "", arrived[sex], departed[sex]) for sex in arrived)
    elif arrived and departed:
        yield "", "", "", sum(arrived.values()), sum(departed.values())
