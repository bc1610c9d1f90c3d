"""Lay two runs' accounts side by side, from the later launch to one year."""

from collections import defaultdict
from collections.abc import Iterator

from cohortcast.results.compare.ground import Ground
from cohortcast.results.compare.run import Run, in_words
from cohortcast.results.errors import RequestRefusedError

PARTS = {
    "launch_population": "Launch population",
    "births": "Births",
    "deaths": "Deaths",
    "migration": "Net migration",
    "adjustment": "Adjustments and transfers",
    "change": "Change since the launch",
    "timing": "Uneven pace within a step",
    "reference_date": "Months between the two dates",
    "other_areas": "Areas that only one holds",
}
MAIN_PARTS = ("launch_population", "births", "deaths", "migration", "change")
_NOTHING = 1e-6

Side = tuple[Run, Ground]


def choose_year(old: Run, new: Run, asked: int | None) -> int:
    """By default the last year of both, if need be between two steps of the old run."""
    first, last = max(old.launch_year, new.launch_year), min(old.horizon_year, new.horizon_year)
    spans = " and ".join(f"{run.title} from {run.launch_year} to {run.horizon_year}" for run in (old, new))
    if first > last:
        raise RequestRefusedError(f"The two share no year: {spans}. Build the earlier one with a later horizon_year.")
    if asked is None:
        published = (old.years & new.years, new.years)
        return next((max(years) for each in published if (years := [y for y in each if first < y <= last])), last)
    if not first <= asked <= last:
        raise RequestRefusedError(f"Choose a year from {first} to {last}, which both cover: {spans}.")
    return asked


def split(old: Side, new: Side, year: int, notes: list[str]) -> list[tuple[str, float, float]]:
    """Return each part's persons in the old run and in the new. Each run's add up to its population in the year."""
    runs = old[0], new[0]
    start = max(run.date(run.launch_year) for run in runs)
    end = max(start, min(run.date(year) for run in runs))
    without = [run.title for run, ground in (old, new) if run.components(ground.shared, start, end) is None]
    was, now = (_account(side, start, end, year, has_components=not without) for side in (old, new))

    if without:
        notes.append(f"There are totals only in {' and '.join(without)}, so no births, deaths or migration to compare.")
    titles = defaultdict(list)
    for run, ground in (old, new):
        for caution in _cautions(run, ground, start, end, year, has_components=not without):
            titles[caution].append(run.title)
    notes += [caution.format(" and ".join(names)) for caution, names in titles.items()]
    if runs[0].month != runs[1].month:
        dates = " and ".join(f"{in_words(run.date(year))} in {run.title}" for run in runs)
        notes.append(f"{year} means {dates}. The parts run to {in_words(end)}, and the months between have a line.")
    shown = [part for part in was if part in MAIN_PARTS or max(abs(was[part]), abs(now[part])) > _NOTHING]
    return [(part, was[part], now[part]) for part in shown]


def _account(side: Side, start: int, end: int, year: int, *, has_components: bool) -> dict[str, float]:
    run, ground = side
    first, last, published = (run.population(ground.shared, date) for date in (start, end, run.date(year)))
    components = run.components(ground.shared, start, end) if has_components else None
    return {
        "launch_population": first,
        **(components or {}),
        "timing" if components else "change": last - first - sum((components or {}).values()),
        "reference_date": published - last,
        "other_areas": run.population(ground.whole, run.date(year)) - published,
    }


def _cautions(run: Run, ground: Ground, start: int, end: int, year: int, *, has_components: bool) -> Iterator[str]:
    """Yield sentences in which {} stands for the run."""
    if start != run.date(run.launch_year):
        yield (
            f"The launch population is that of {in_words(start)}, the later launch. In {{}} it is what was projected "
            f"from {in_words(run.date(run.launch_year))}, so that line holds its error up to then, and any revision "
            "of the counts."
        )
    if year not in run.years:
        yield (
            f"Nothing is published for {year} in {{}}, so the total is read off the line between two steps, "
            "which takes no account of when in the step an event falls. The setting single_years_until adds the year."
        )
    if has_components and (within := [in_words(date) for date in dict.fromkeys((start, end)) if not run.is_step(date)]):
        yield f"No step ends on {' or '.join(within)} in {{}}, so a step's components are spread evenly over it."
    if has_components and not run.with_borrowed_ages.isdisjoint(ground.areas):
        yield "The area's ages are borrowed in {}, so its components are less sure than its total."
