"""Keep dbt's parse of the project between builds, which saves seconds on each.

An entry is named by the place and content of the project, so an edit or an upgrade never meets a stale one. Entries
appear by atomic rename, and any trouble with the folder costs only a full parse.
"""

import hashlib
import shutil
import tempfile
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

import platformdirs

_DBT_FILE = "partial_parse.msgpack"
_PROJECT_FILES = ("dbt_project.yml", "profiles.yml", "models/**/*", "macros/**/*", "seeds/**/*", "tests/data/**/*")
_ENTRIES_KEPT = 4


class ParseCache:
    """The cache entry of one dbt project as it now stands."""

    def __init__(self, project: Path, variant: str = "") -> None:
        self._entry = (
            platformdirs.user_cache_path("cohortcast", appauthor=False) / f"{_fingerprint(project)}{variant}.msgpack"
        )
        self._restored: bytes | None = None

    def restore(self, target: Path) -> None:
        """Put the saved parse, if there is one, in dbt's target folder."""
        with suppress(OSError):
            self._restored = self._entry.read_bytes()
            target.mkdir(exist_ok=True)
            (target / _DBT_FILE).write_bytes(self._restored)

    def save(self, target: Path) -> None:
        """Keep the parse in dbt's target folder, if it is new, and drop the oldest entries."""
        with suppress(OSError):
            if (target / _DBT_FILE).read_bytes() == self._restored:
                return
            folder = self._entry.parent
            folder.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=folder) as private:
                shutil.copyfile(target / _DBT_FILE, Path(private, _DBT_FILE)).replace(self._entry)
            for old in sorted(folder.glob("*.msgpack"), key=lambda entry: entry.stat().st_mtime)[:-_ENTRIES_KEPT]:
                old.unlink()


def _fingerprint(project: Path) -> str:
    digest = hashlib.sha256(repr((project, version("dbt-core"), version("dbt-duckdb"))).encode())
    for path in project_files(project):
        digest.update(repr(path).encode() + hashlib.sha256(path.read_bytes()).digest())
    return digest.hexdigest()[:32]


def project_files(project: Path) -> list[Path]:
    found = (path for pattern in _PROJECT_FILES for path in project.glob(pattern))
    return sorted(path for path in found if path.is_file() and path.suffix != ".pyc")
