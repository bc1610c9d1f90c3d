"""Read the files of a .zip, as agencies publish a table with its notes."""

import shutil
import tempfile
import zipfile
from pathlib import Path, PurePosixPath

from cohortcast.importers.extract import Extract
from cohortcast.importers.layouts import read_file
from cohortcast.importers.refusal import ImportRefusedError, UnknownLayoutError
from cohortcast.importers.source import Options
from cohortcast.study.formats import UnreadableError
from cohortcast.study.formats.unpacking import check_unpacked, reading
from cohortcast.study.notes import some

_MOST_MEMBERS = 1000
_DOCUMENTS = (".pdf", ".htm", ".html", ".xml", ".doc", ".docx", ".png", ".zip")


def read_files(path: Path, options: Options) -> list[Extract]:
    """Return what a file holds, or each file of an archive. Raises ImportRefusedError as `read_file` does."""
    if path.suffix.lower() != ".zip" or not path.is_file():
        return [read_file(path, options)]
    extracts, others = [], {}
    with tempfile.TemporaryDirectory() as folder:
        for member in _unpack(path, Path(folder)):
            try:
                if member.suffix.lower() in _DOCUMENTS:
                    raise UnknownLayoutError("is not a table")
                extracts.append(read_file(member, options))
            except UnknownLayoutError as error:
                others[member.name] = error
            except ImportRefusedError as error:
                raise ImportRefusedError(f"{member.name}: {error}") from None
    if not extracts:
        causes = "".join(f"\n{name}: {error}" for name, error in list(others.items())[:3])
        raise ImportRefusedError(f"holds no file that can be imported.{causes}")
    if others:
        extracts[0].notes.append(
            f"these files of {path.name} are in no layout, and are left out: {some([*others], 20)}"
        )
    return extracts


def _unpack(path: Path, folder: Path) -> list[Path]:
    """Write each member under its own name alone, in a folder of its own. The largest comes first."""
    paths = []
    try:
        with reading(path, zipfile.BadZipFile, RuntimeError), zipfile.ZipFile(path) as archive:
            members = sorted(archive.infolist(), key=lambda member: -member.file_size)
            check_unpacked(sum(member.file_size for member in members), path)
            if len(members) > _MOST_MEMBERS:
                raise UnreadableError(f"holds over {_MOST_MEMBERS:,} files; unpack it, and name those that you want")
            for number, member in enumerate(members):
                name = PurePosixPath(member.filename.replace("\\", "/").replace(":", "_")).name
                if member.is_dir() or not name or name.startswith("."):
                    continue
                paths.append(folder / str(number) / name)
                paths[-1].parent.mkdir()
                with archive.open(member) as packed, paths[-1].open("wb") as file:
                    shutil.copyfileobj(packed, file)
    except UnreadableError as error:
        raise ImportRefusedError(str(error)) from None
    return paths
