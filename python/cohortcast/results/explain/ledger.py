"""The sum that leads from the start of a step to its end, with what each control added."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from cohortcast.results.explain.question import ALL_AGES, Ages, Question

_NOTHING = 0.005


@dataclass(frozen=True)
class Entry:
    """Persons gained, or lost if negative. `parts`, if there are any, add up to them."""

    label: str
    persons: float
    parts: Sequence["Entry"] = ()


def step_entries(question: Question, year: int, ages: Ages, *, own_run: bool = False) -> list[Entry]:
    """Return the start and each component of the step from `year`, for the cohorts that reach `ages`."""
    cohorts = f"where year = {year} and age_from between {ages.first} and {ages.last}"
    ledger = question.cells("preliminary_components" if own_run else "components", own_run=own_run)
    [(start, births, deaths, migrants, arrivals, departures, transfers, adjustment)] = question.rows(f"""
        select
            sum(start_population), sum(births), sum(deaths), sum(net_migrants),
            if(count(in_migrants) = count(*), sum(in_migrants), null), sum(out_migrants),
            sum(transfers), sum(adjustment)
        from {ledger} {cohorts}
    """)
    if start is None:
        return []
    result = question.database.connection.execute(f"""
        select coalesce(sum(columns(* exclude (scenario, area, year, subgroup, sex, age_from))), 0) as "\\0"
        from {question.cells("controls", own_run=own_run, of_runs=True)} {cohorts}
    """)
    moved = dict(zip([column[0] for column in result.description], result.fetchall()[0], strict=True))
    added = [0.0] * 4
    if not own_run and "added_components" in question.database.tables():
        [[*added]] = question.rows(f"""
            select coalesce(sum(columns(*)), 0)
            from (select births, deaths, net_migrants, adjustment from {question.cells("added_components")} {cohorts})
        """)
    is_one_area = own_run or question.is_one_run
    parent = question.area.parent_name if is_one_area else "each area's parent"
    to_parent = f"by the control to {parent}"
    shared = f"its share in {question.by_cohorts.area.name}" if question.is_town else None
    gross = "" if arrivals is None else f" ({arrivals:,.0f} in, {departures:,.0f} out)"

    entries = [
        Entry(_start_label(question, year, ages), start),
        _split(
            "Births",
            births,
            shared or "from the fertility rates",
            {
                "to meet an assumed or recorded count": moved["births_to_assumption"],
                to_parent: moved["births_to_parent"],
                "among the people of the what-ifs": added[0],
            },
        ),
        _split(
            "Deaths",
            -deaths,
            shared or "from the survival ratios",
            {
                "to meet an assumed or recorded count": -moved["deaths_to_assumption"],
                to_parent: -moved["deaths_to_parent"],
                "among the people of the what-ifs": -added[1],
            },
        ),
        _split(
            f"Net migrants{gross}",
            migrants,
            "the rest of the change in its total" if shared else "from the migration rates and counts",
            {
                "to meet the target, or a limit": moved["migrants_to_target"],
                to_parent: moved["migrants_to_parent"],
                "by sharing out a pool of small areas": moved["migrants_to_pool"],
                "by the what-ifs, which added_migrants lists": added[2],
            },
        ),
    ]
    if ages.first > 0:
        del entries[1]
    if abs(transfers) > _NOTHING:
        entries.append(Entry("Transfers between subgroups", transfers))
    causes = {
        "to keep a cohort from falling below zero": moved["held_at_zero"],
        "to meet an assumed population": moved["population_to_assumption"],
        "to meet a population assumed for a wider area": moved["population_to_parent"],
        "to keep the what-ifs within zero or an assumed population": added[3],
    }
    causes[shared or "change in group quarters and undercount"] = adjustment - sum(causes.values())
    if parts := _entries(causes):
        entries.append(Entry("Adjustment", adjustment, parts))
    return entries


def in_tenths(entries: Sequence[Entry], total: float) -> list[Entry]:
    """Round the entries, and then their parts, to one decimal so that they add up to the rounded total."""
    exact = [round(entry.persons * 10, 6) for entry in entries]
    tenths = [math.floor(each) for each in exact]
    by_remainder = sorted(range(len(entries)), key=lambda place: tenths[place] - exact[place])
    for place in by_remainder[: max(round(round(total, 1) * 10) - sum(tenths), 0)]:
        tenths[place] += 1
    return [
        replace(entry, persons=each / 10, parts=in_tenths(entry.parts, each / 10))
        for entry, each in zip(entries, tenths, strict=True)
    ]


def _start_label(question: Question, year: int, ages: Ages) -> str:
    earlier = ages.later(-question.scenario.step_years)
    if earlier.last < 0:
        return f"Not yet born in {year}"
    return f"Population in {year}" + ("" if ages == ALL_AGES else f", then aged {earlier}")


def _split(label: str, persons: float, origin: str, controls: dict[str, float]) -> Entry:
    moves = _entries(controls)
    before = Entry(origin, persons - sum(move.persons for move in moves))
    return Entry(label, persons, [before, *moves] if moves else [])


def _entries(amounts: dict[str, float]) -> list[Entry]:
    return [Entry(label, persons) for label, persons in amounts.items() if abs(persons) > _NOTHING]
