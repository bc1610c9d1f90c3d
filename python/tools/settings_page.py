"""Write docs/settings.md from the reference seeds: `python -m tools.settings_page`."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from cohortcast.study.project import project_dir

_INTRODUCTION = """\
# Settings

A scenario takes each setting from its own row in the `settings` table, else from the row with a blank scenario, else
from its method, else from the default. A study that names no method gets `recommended`.
A blank value asks for the automatic one, and an unusual one brings a [warning](slips.md).
A *local area* is a lowest-level area
whose parent is projected. `python -m tools.settings_page` writes this page from `seeds/reference/`.
"""

_COMMONEST = (
    "launch_year",
    "horizon_year",
    "reference_month",
    "description",
    "variants",
    "method",
    "single_years_until",
    "step_years",
    "migration",
    "migration_damping",
)


def page(reference: Path) -> str:
    definitions, methods = (
        pd.read_csv(reference / name, dtype=str, keep_default_na=False)
        for name in ("setting_definitions.csv", "method_settings.csv")
    )
    commonest = definitions.set_index("setting").loc[list(_COMMONEST)].reset_index()
    lines = [_INTRODUCTION, "## The ten that most people need\n", *_table(commonest, methods), ""]
    for topic, settings in definitions[~definitions["setting"].isin(_COMMONEST)].groupby("topic", sort=False):
        lines += [f"## {str(topic).capitalize()}\n", *_table(settings, methods), ""]
    return "\n".join(lines)


def _table(settings: pd.DataFrame, methods: pd.DataFrame) -> Iterator[str]:
    yield "| setting | values | default | by method | meaning |"
    yield "|---|---|---|---|---|"
    for row in settings.to_dict("records"):
        values = row["choices"].replace(" ", ", ") or {"boolean": "yes, no", "date": "a date", "text": "text"}.get(
            row["type"], f"{row['minimum']} to {row['maximum']}"
        )
        if row["likely_slip"]:
            values += f"; usually {row['usual_minimum']} to {row['usual_maximum']}"
        departures = methods[methods["setting"] == row["setting"]]
        by_method = ", ".join(departures["method"] + ": " + departures["value"])
        yield f"| `{row['setting']}` | {values} | {row['default_value']} | {by_method} | {row['description']} |"


if __name__ == "__main__":
    (project_dir() / "docs/settings.md").write_text(page(project_dir() / "seeds/reference"), encoding="utf-8")
