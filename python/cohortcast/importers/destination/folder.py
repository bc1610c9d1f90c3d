"""The study's folder, which gets all of an import or none of it."""

import shutil
import tempfile
from functools import cached_property
from pathlib import Path

from cohortcast.importers.destination import boundaries
from cohortcast.importers.destination.boundaries import BoundaryFile
from cohortcast.importers.destination.ledger import LEDGER_NAME, ledger_content, read_ledger
from cohortcast.importers.destination.tables import PLAIN, StudyTable
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.study import StudyRefusedError, read_study
from cohortcast.study.files import find_sources
from cohortcast.study.problems import Problems

_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")


class StudyFolder:
    """Reads each table when it is first asked for, so that those which an import leaves alone may be in any form."""

    def __init__(self, path: Path) -> None:
        if not path.is_dir() and (path.exists() or path.suffix.lower() in _WORKBOOKS):
            raise ImportRefusedError(
                f"{path} is not a folder, and an import does not rewrite a workbook. Import into a new folder and "
                "copy its tables onto sheets, or save each sheet as a CSV file in one folder and import into that"
            )
        self.path = path
        self._ledger = read_ledger(path / LEDGER_NAME)
        self._tables: dict[str, StudyTable] = {}
        problems = Problems()
        self._sources = find_sources(path, problems, []) if path.is_dir() else {}
        if doubts := [problem for problem in problems.shown if problem.kind != "missing table"]:
            raise ImportRefusedError(f"{path}: {doubts[0]}")

    @cached_property
    def boundaries(self) -> BoundaryFile:
        return BoundaryFile(self.path, self._ledger["boundaries"])

    def __getitem__(self, name: str) -> StudyTable:
        if name not in self._tables:
            source = self._sources.get(name)
            if source and not source.path.name.lower().endswith((".csv", ".csv.gz")):
                raise ImportRefusedError(f"{source}: {PLAIN}")
            self._tables[name] = StudyTable(name, source.path if source else None, self._ledger[name])
        return self._tables[name]

    def has_imported(self, name: str) -> bool:
        """Tell whether a table may hold imported rows, without reading it."""
        return name in self._tables or bool(self._ledger[name])

    @property
    def is_changed(self) -> bool:
        return any(table.is_changed for table in self._tables.values()) or bool(self.boundaries.changed)

    def save(self, *, must_build: bool) -> str | None:
        """Write the changes, and return what is wrong with the study if it did not build before either."""
        files = {table.file: table.content() for table in self._tables.values() if table.is_changed}
        files |= {boundaries.FILE: self.boundaries.changed} if self.boundaries.changed else {}
        for name, table in self._tables.items():
            self._ledger[name] = {block.digest: block.origin for block in table.blocks if block.origin}
        record, ledger = self.path / LEDGER_NAME, ledger_content(self._ledger)
        if record.read_bytes() != ledger if record.exists() else any(self._ledger.values()):
            files[LEDGER_NAME] = ledger

        beside = next(folder for folder in (self.path, *self.path.resolve().parents) if folder.is_dir())
        with tempfile.TemporaryDirectory(prefix=".importing-", dir=beside, ignore_cleanup_errors=True) as private:
            draft = Path(private, "draft")
            draft.mkdir()
            for path in {source.path for source in self._sources.values() if source and source.path.name not in files}:
                shutil.copyfile(path, draft / path.name)
            for file, content in files.items():
                (draft / file).write_bytes(content)
            faults = _faults(draft) if must_build else None
            was_whole = all(self._sources.get(name) for name in ("areas", "population"))
            if faults and not (was_whole and _faults(self.path)):
                raise ImportRefusedError(f"With these files the study would not build. {faults}")
            if self.path.is_dir():
                self._swap(draft, list(files), Path(private))
            else:
                self.path.parent.mkdir(parents=True, exist_ok=True)
                draft.rename(self.path)
        return faults

    def _swap(self, draft: Path, files: list[str], spare: Path) -> None:
        """Move the files in, and put the earlier ones back if any cannot be, as when Excel holds it open."""
        for file in files:
            if (self.path / file).exists():
                shutil.copy2(self.path / file, spare / file)
                shutil.copymode(self.path / file, draft / file)
        moved = []
        try:
            for file in files:
                (draft / file).replace(self.path / file)
                moved.append(file)
        except BaseException:
            for file in moved:
                if (spare / file).exists():
                    (spare / file).replace(self.path / file)
                else:
                    (self.path / file).unlink()
            raise


def _faults(study: Path) -> str | None:
    try:
        read_study(study)
    except StudyRefusedError as error:
        return str(error)
    return None
