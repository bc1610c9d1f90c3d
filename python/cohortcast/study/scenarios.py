"""List a study's scenarios, as stg_variants will find them."""

from collections import Counter, defaultdict
from typing import NamedTuple

from cohortcast.study.notes import counted
from cohortcast.study.parse import ParsedTable
from cohortcast.study.settings import read_definitions

BASELINES = ("base", "baseline")
_VARIANTS = ("high", "low")
# The others' settings change the births, deaths or migrants.
_NEUTRAL_TOPICS = ("general", "base", "single years", "derived projections")


class Scenario(NamedTuple):
    scenario: str
    description: str | None
    variant_of: str | None
    own_rows: str
    """What it alone sets or assumes, in words."""
    is_plain: bool
    """It has no assumptions of its own, and no setting of its own that asks what if."""


def list_scenarios(tables: dict[str, ParsedTable]) -> list[Scenario]:
    definitions = read_definitions()
    settings: dict[str | None, dict[str, str | None]] = defaultdict(dict)
    for scenario, setting, value in _rows(tables["settings"], "scenario", "setting", "value"):
        settings[scenario][str(setting)] = value
    assumed, shared = (
        Counter(row[0] for row in _rows(tables[n], "scenario")) for n in ("assumptions", "target_sharing")
    )
    names = [name for name in dict.fromkeys([*settings, *assumed, *shared]) if name is not None] or [BASELINES[0]]
    common = settings[None]

    def describe(name: str, origin: str | None = None, default: str | None = None) -> Scenario:
        own = {key: value for key, value in settings[name].items() if value and key not in ("description", "variants")}
        asks = own.get("is_backtest") == "yes" or any(
            definitions[key].topic not in _NEUTRAL_TOPICS and value != (common.get(key) or definitions[key].default)
            for key, value in own.items()
        )
        words = [f"{key} = {value}" for key, value in own.items()]
        words += [counted(assumed[name], "assumption")] if assumed[name] else []
        words += [f"{counted(shared[name], 'row')} of target_sharing"] if shared[name] else []
        description = settings[name].get("description", default)
        return Scenario(
            name, description, origin, ", ".join(words), not (origin or asks or assumed[name] or shared[name])
        )

    varied = [name for name in names if (common | settings[name]).get("variants") == "yes"]
    offered = {f"{name}_{variant}" for name in varied for variant in _VARIANTS}
    varied = [name for name in varied if name not in offered]
    scenarios = []
    for name in names:
        if not any(name == f"{origin}_{variant}" for origin in varied for variant in _VARIANTS):
            scenarios.append(describe(name, default=common.get("description")))
            for variant in _VARIANTS if name in varied else ():
                scenarios.append(describe(f"{name}_{variant}", name, f"The {variant} variant of {name}"))
    return scenarios


def _rows(table: ParsedTable, *columns: str) -> list[tuple[str | None, ...]]:
    rows = table.rows.reindex(columns=columns).itertuples(index=False)
    return [tuple(cell if isinstance(cell, str) else None for cell in row) for row in rows]
