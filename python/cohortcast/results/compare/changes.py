"""List what differs in the making of two runs."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from cohortcast.results.compare.ground import Ground
from cohortcast.results.compare.run import Run

_WITHOUT_EFFECT = ("description", "compare_with", "variants")
_CHECKSUM_DIGITS = 8


class Change(NamedTuple):
    """`old` or `new` is None where that run has no such thing."""

    kind: str
    name: str
    old: str | None
    new: str | None


def list_changes(old: Run, was: Ground, new: Run, now: Ground, notes: list[str]) -> list[Change]:
    changes = [*_settings(old, new)]
    if old.assumptions is not None and new.assumptions is not None:
        changes += _differences("assumption", _assumptions(old, was), _assumptions(new, now))
    else:
        lacking = " or ".join(run.title for run in (old, new) if run.assumptions is None)
        notes.append(
            f"Assumptions are not recorded in {lacking}, so their changes are not listed. A new build has them."
        )
    if old.path != new.path:
        changes += _differences("count", _counts(old, was), _counts(new, now))
        inputs = [
            {name: value[:_CHECKSUM_DIGITS] for name, value in _records(run, "input").items()} for run in (old, new)
        ]
        if all(inputs):
            changes += _differences("input", *inputs)
        else:
            notes.append("A warehouse does not record its input files, so their changes are not listed.")
        changes += _differences("version", _records(old, "version"), _records(new, "version"))
    return changes


def _differences(kind: str, old: Mapping[str, str], new: Mapping[str, str]) -> Iterator[Change]:
    for name in {**new, **old}:
        if old.get(name) != new.get(name):
            yield Change(kind, name, old.get(name), new.get(name))


def _records(run: Run, kind: str) -> dict[str, str]:
    rows = run.records[run.records["kind"] == kind].dropna(subset="value")
    return dict(zip(rows["name"], rows["value"], strict=True))


def _settings(old: Run, new: Run) -> Iterator[Change]:
    """A setting that only one version knows has changed only if the study sets it."""
    was, now = (run.records[run.records["kind"] == "setting"].set_index("name")["source"] for run in (old, new))
    given = {name for sources in (was, now) for name, source in sources.items() if source in ("study", "scenario")}
    values = [
        _records(run, "setting")
        | {name: str(getattr(run, name)) for name in ("launch_year", "horizon_year", "step_years")}
        for run in (old, new)
    ]
    for change in _differences("setting", *values):
        name = change.name
        if name not in _WITHOUT_EFFECT and (name in given or (name in was and name in now)):
            follows_method = old.method != new.method and name not in given and "method" in (was[name], now[name])
            yield change._replace(kind="method_setting") if follows_method else change


def _assumptions(run: Run, ground: Ground) -> dict[str, str]:
    """Those on the compared areas, and on the areas above and within them, come first."""
    own = set(ground.areas)
    near = {above for code in own for above in run.places[code].above}
    near |= {code for code, place in run.places.items() if not own.isdisjoint((code, *place.above))}
    named = {}
    for row in sorted(run.assumptions or [], key=lambda row: row[0] not in near):
        area, measure, year, year_to, subgroup, to_subgroup, sex, age_from, age_to, value = row
        words = [f"{measure} in {run.places.get(area, area)}", f"{year} to {year_to}" if year_to else str(year)]
        words += [word for word in (subgroup, to_subgroup and f"to {to_subgroup}", sex) if word not in (None, "all")]
        if age_from or age_to is not None:
            words.append(f"aged {age_from}" + ("+" if age_to is None else f"-{age_to}" * (age_to != age_from)))
        named[", ".join(words)] = f"{value:,.10g}"
    return named


def _counts(run: Run, ground: Ground) -> dict[str, str]:
    return {f"population in {year}": f"{count:,.0f}" for year, count in run.counts(ground.whole).items()}
