"""An import from end to end: read the files, choose their rows, merge them, and bring the tree and settings along."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from cohortcast.importers import selection
from cohortcast.importers.archives import read_files
from cohortcast.importers.destination.areas import Areas, launch_totals
from cohortcast.importers.destination.blocks import (
    EVENTS,
    TABLE_NAMES,
    Block,
    Origin,
    canonical,
    into_blocks,
    number_text,
)
from cohortcast.importers.destination.folder import StudyFolder
from cohortcast.importers.destination.merge import merge
from cohortcast.importers.destination.misfits import lone_sexes, needless_adjustments
from cohortcast.importers.destination.settings import Settings
from cohortcast.importers.europe.flows import join_flows
from cohortcast.importers.extract import Extract, Part
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.report import Report, some
from cohortcast.importers.source import Options
from cohortcast.importers.us.race_tables import join_race_tables
from cohortcast.importers.us.races import SUBGROUPS


@dataclass(frozen=True)
class Choices:
    areas: Sequence[str] = ()
    month: int | None = None
    by_race: bool = False
    over_own: bool = False


class Import:
    """One import into one study. Nothing is written before the end of `add`."""

    def __init__(self, into: Path, choices: Choices) -> None:
        self._choices = choices
        self._study = StudyFolder(into)
        self._areas = Areas(self._study["areas"])
        self._population = self._study["population"]
        self._settings = Settings(self._study["settings"], has_population=bool(self._population.blocks))
        self._report = Report()
        self.options = Options(choices.by_race, self._areas.by_name)

    def read(self, paths: Sequence[Path], reading: Callable[[Path], None]) -> list[Extract]:
        """Return what the files hold, or refuse them with the fault of each."""
        extracts, faults = [], []
        for path in dict.fromkeys(paths):
            reading(path)
            try:
                extracts += read_files(path, self.options)
            except ImportRefusedError as error:
                faults.append(f"{path.name or path}: {error}")
        if faults:
            raise ImportRefusedError("\n".join(faults))
        return join_flows(join_race_tables(extracts))

    def add(self, extracts: list[Extract]) -> Report:
        month = selection.choose_month(extracts, self._settings.month, self._choices.month)
        self._select(extracts, month)
        self._merge(extracts)
        launch_year = self._arrange(month)

        changed = self._study.is_changed
        counts = [block for block in self._population.blocks if block.start.year == launch_year and block.has_ages]
        is_complete = any("sex" in row for block in counts for row in block.rows)
        faults = self._study.save(must_build=is_complete)
        path = self._study.path
        if not is_complete:
            state = "It cannot be built yet: it needs a population by age and sex."
        elif faults:
            state = f"It did not build before, and still does not. {faults}"
        else:
            state = f"Next: cohortcast build {path} --out results"
        self._report.closing += [f"{'Saved' if changed else 'Nothing changed in'} {path}. {state}"]
        return self._report

    def _select(self, extracts: list[Extract], month: int | None) -> None:
        for extract in extracts:
            selection.keep_month(extract, month)
        with_ages = {block.area for block in self._population.blocks if block.has_ages}
        chosen = selection.choose_areas(extracts, self._areas, self._choices.areas, with_ages)
        for extract in extracts:
            selection.keep_areas(extract, chosen.keys())
        parts = [part for extract in extracts for part in extract.parts if "subgroup" in part.rows]
        if any(part.table == "population" and not part.rows.empty for part in parts):
            self._list_races(
                {name for part in parts if part.table == "population" for name in part.rows["subgroup"].unique()}
            )
        listed = [block.area for block in self._study["subgroups"].blocks] if parts else []
        for extract in extracts:
            selection.keep_subgroups(extract, listed)
            self._report.layouts[extract.file] = extract.layout
            self._report.notes[extract.file] += extract.notes
        if not any(map(selection.has_rows, extracts)):
            notes = "".join(f"\n{extract.file}: {note}" for extract in extracts for note in extract.notes)
            raise ImportRefusedError(
                f"the files hold nothing for the study's areas. To add areas, import their population "
                f"with --state or --area.{notes}"
            )
        self._areas.add(chosen.values())

    def _list_races(self, counted: set[str]) -> None:
        table = self._study["subgroups"]
        listed = {block.area for block in table.blocks}
        if others := listed - {row["subgroup"] for row in SUBGROUPS}:
            raise ImportRefusedError(
                f"the study has subgroups of its own ({some(sorted(others))}), which races would overlap; "
                "leave out --race and the race tables"
            )
        table.set_imported(row for row in SUBGROUPS if "overlaps" not in row or row["subgroup"] in counted | listed)

    def _merge(self, extracts: list[Extract]) -> None:
        incoming: dict[str, list[Block]] = defaultdict(list)
        for extract in extracts:
            for part in extract.parts:
                incoming[part.table] += _blocks(part, extract.file)
        for name in TABLE_NAMES:
            if name == "adjustments":
                needless = set(needless_adjustments(incoming[name], self._population))
                incoming[name] = [block for block in incoming[name] if block not in needless]
            if incoming[name]:
                merge(self._study[name], incoming[name], self._report, over_own=self._choices.over_own)
        if incoming["population"] and self._study.has_imported("adjustments"):
            needless_now = needless_adjustments(list(self._study["adjustments"].blocks), self._population)
            self._take_out(needless_now, "taken out, as the census that they corrected is replaced")
        if incoming["deaths"]:
            fate = "taken out, as one sex would pass for both; import the files of both sexes together"
            self._take_out(lone_sexes(self._study["deaths"]), fate)

    def _take_out(self, blocks: list[Block], fate: str) -> None:
        for block in blocks:
            self._study[block.table].remove(block)
            self._report.count(block.origin.file if block.origin else "", block.table, fate, len(block.rows))

    def _arrange(self, month: int | None) -> int | None:
        """Write the areas and the settings, and return the launch year."""
        counts = self._population.blocks
        if self._settings.is_managed:
            launch_year = self._areas.launch_year(counts)
        else:
            launch_year = max((block.start.year for block in counts if block.has_ages), default=None)
        launch_year = launch_year and (self._settings.own_launch_year or launch_year)
        groups = self._study["subgroups"].blocks if any("subgroup" in block.rows[0] for block in counts) else {}
        overlapping = [
            g.area for g in groups if canonical("subgroups", "overlaps", g.rows[0].get("overlaps", "")) == "yes"
        ]
        unlaunched = self._areas.arrange(launch_totals(counts, launch_year, overlapping, self._areas))

        closing = self._report.closing
        if self._settings.is_managed and month and counts:
            self._settings.write(month, launch_year, self._last_record())
            closing += [f"Settings: {self._settings}."] * bool(str(self._settings))
        if launch_year and month:
            closing.append(
                f"Areas: {len(self._areas.projected):,} projected from {selection.first_of(month)} {launch_year}, "
                f"and {len(self._areas.references):,} for reference."
            )
            if unlaunched:
                closing.append(
                    f"Not projected, for want of a count in {launch_year}: {some(unlaunched)}. "
                    "If their boundaries changed, area_changes can pass their past on."
                )
        return launch_year

    def _last_record(self) -> date | None:
        tables = [self._study[name] for name in EVENTS if self._study.has_imported(name)]
        projected = self._areas.projected
        return max((block.end for table in tables for block in table.blocks if block.area in projected), default=None)


def _blocks(part: Part, file: str) -> list[Block]:
    texts = []
    for _, column in part.rows.items():
        is_number = column.dtype.kind in "if"
        spelling = {value: number_text(value) if is_number else value for value in column.dropna().unique().tolist()}
        texts.append([spelling.get(value) for value in column.tolist()])
    names = list(map(str, part.rows.columns))
    rows = ({name: text for name, text in zip(names, cells, strict=True) if text} for cells in zip(*texts, strict=True))
    return into_blocks(part.table, rows, Origin(file, part.rank))
