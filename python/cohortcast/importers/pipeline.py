"""An import from end to end: read the files, choose their rows, merge them, and bring the tree and settings along."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from cohortcast.importers import selection
from cohortcast.importers.archives import read_files
from cohortcast.importers.destination import boundaries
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
from cohortcast.importers.destination.vintages import tie_to_newest
from cohortcast.importers.europe.flows import join_flows
from cohortcast.importers.extract import Extract, Part
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.report import Report
from cohortcast.importers.source import Options
from cohortcast.importers.us.counts import JULY
from cohortcast.importers.us.outlines import Outlines
from cohortcast.importers.us.race_tables import join_race_tables
from cohortcast.importers.us.races import SUBGROUPS
from cohortcast.importers.us.towns import join_towns
from cohortcast.study.notes import counted, some


@dataclass(frozen=True)
class Choices:
    areas: Sequence[str] = ()
    month: int | None = None
    by_race: bool = False
    over_own: bool = False
    latest: bool = False
    towns: bool = False


class Import:
    """One import into one study. Nothing is written before the end of `add`."""

    def __init__(self, into: Path, choices: Choices) -> None:
        self.choices = choices
        self._study = StudyFolder(into)
        self._areas = Areas(self._study["areas"])
        self._population = self._study["population"]
        self._settings = Settings(self._study["settings"], has_population=bool(self._population.blocks))
        self._report = Report()
        self._is_latest = choices.latest or self._settings.is_annual
        earlier = self._settings.imported_launch_year
        is_held_back = bool(earlier) and earlier != self._areas.launch_year(self._population.blocks)
        self._follows_towns = choices.towns or is_held_back
        self.options = Options(choices.by_race, self._areas.by_name)

    @property
    def takes_group_quarters(self) -> bool:
        """The Bureau's totals take in the user's own facilities, and would count them twice."""
        try:
            return not self._study["group_quarters"].own_rows()
        except ImportRefusedError:
            return False

    @property
    def takes_boundaries(self) -> bool:
        return not self._study.boundaries.is_own

    @property
    def levels(self) -> set[str]:
        return {area.level for area in self._areas.known.values()}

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

    def add(self, extracts: list[Extract], outlines: Outlines | None = None) -> Report:
        month = selection.choose_month(extracts, self._settings.month, JULY if self._is_latest else self.choices.month)
        if self.choices.towns:
            # Where the counties have ages, the towns' files add nothing to them.
            has_ages = any(part.counts_ages for extract in extracts for part in extract.parts)
            has_ages = has_ages or any(block.has_ages for block in self._population.blocks)
            join_towns(extracts, month, self._settings.own_launch_year, with_counties=not has_ages)
        self._select(extracts, month)
        self._merge(extracts)
        launch_year = self._arrange(month)
        projected = {code: self._areas.known[code] for code in self._areas.projected}
        if outlines and (shapes := outlines.of(projected.values())):
            self._study.boundaries.add(shapes, projected)
            self._report.closing.append(f"Boundaries: {counted(len(shapes), 'area')}, in {boundaries.FILE}.")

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
        if self._is_latest:
            selection.keep_newest_ages(
                extracts, [block.start.year for block in self._population.blocks if block.has_ages]
            )
        with_ages = {block.area for block in self._population.blocks if block.has_ages}
        chosen = selection.choose_areas(extracts, self._areas, self.choices.areas, with_ages)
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
        incoming["population"] = self._in_one_vintage(incoming["population"])
        for name in TABLE_NAMES:
            if name == "adjustments":
                needless = set(needless_adjustments(incoming[name], self._population))
                incoming[name] = [block for block in incoming[name] if block not in needless]
            if incoming[name]:
                merge(self._study[name], incoming[name], self._report, over_own=self.choices.over_own)
        if incoming["population"] and self._study.has_imported("adjustments"):
            needless_now = needless_adjustments(list(self._study["adjustments"].blocks), self._population)
            self._take_out(needless_now, "taken out, as the census that they corrected is replaced")
        if incoming["deaths"]:
            fate = "taken out, as one sex would pass for both; import the files of both sexes together"
            self._take_out(lone_sexes(self._study["deaths"]), fate)

    def _in_one_vintage(self, counts: list[Block]) -> list[Block]:
        overlapping = [row["subgroup"] for row in SUBGROUPS if "overlaps" in row]
        tied = tie_to_newest(counts, self._population.blocks, overlapping)
        for origin in {block.origin for block in tied if block.origin}:
            note = (
                f"its July estimates by age are scaled to the totals of vintage {origin.rank[-1]}, which revised them"
            )
            self._report.notes[origin.file].append(note)
        replaced = {(block.area, block.start) for block in tied}
        return [*(block for block in counts if (block.area, block.start) not in replaced or not block.has_ages), *tied]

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
        if self._follows_towns and launch_year:
            launch_year = self._launch_of_towns(launch_year)
        groups = self._study["subgroups"].blocks if any("subgroup" in block.rows[0] for block in counts) else {}
        overlapping = [
            g.area for g in groups if canonical("subgroups", "overlaps", g.rows[0].get("overlaps", "")) == "yes"
        ]
        aged = {block.area for block in counts if block.has_ages and block.start.year == launch_year}
        unlaunched = self._areas.arrange(launch_totals(counts, launch_year, overlapping, self._areas), aged)

        closing = self._report.closing
        if self._settings.is_managed and month and counts:
            estimated = self._areas.estimated_town_years(counts)
            self._settings.write(month, launch_year, self._last_record(), estimated, is_annual=self._is_latest)
            closing += [f"Settings: {self._settings}."] * bool(str(self._settings))
        if launch_year and month:
            closing.append(
                f"Areas: {len(self._areas.projected):,} projected from {selection.first_of(month)} {launch_year}, "
                f"and {len(self._areas.references):,} for reference."
            )
            if crossing := sorted(self._areas.crossing):
                closing.append(
                    f"Projected apart from the area that they lie in, which others already make up: {some(crossing)}. "
                    "Their people are in both, so do not add the two."
                )
            if unlaunched:
                closing.append(
                    f"Not projected, for want of a count in {launch_year}: {some(unlaunched)}. "
                    "If their boundaries changed, area_changes can pass their past on."
                )
        return launch_year

    def _launch_of_towns(self, launch_year: int) -> int:
        """Go back to the towns' latest count, if the import sets the launch."""
        years = self._areas.town_years(self._population.blocks)
        may_move = self._settings.is_managed and not self._settings.own_launch_year
        if launch_year not in years and may_move and (earlier := [year for year in years if year < launch_year]):
            self._report.closing.append(
                f"warning: the towns have no count of {launch_year}, so the launch is {max(earlier)}. "
                "For a later one, import a newer sub-est file."
            )
            return max(earlier)
        if launch_year not in years and self.choices.towns:
            other = f", or set launch_year to {max(years)}" if years else ""
            raise ImportRefusedError(
                f"the towns have no count of {launch_year}, the launch; import the sub-est file of that year{other}"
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
