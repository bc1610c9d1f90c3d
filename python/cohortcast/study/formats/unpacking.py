"""Read a file's bytes within the limits on size."""

import gzip
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from cohortcast.study import limits
from cohortcast.study.formats.grid import UnreadableError, check_extent

_CHUNK_BYTES = 1 << 22
_GZIP_MARK = b"\x1f\x8b"
_FILLING = b' \t\r\n\0,;|"'


@contextmanager
def reading(path: Path, *errors: type[BaseException]) -> Iterator[None]:
    """Check the file's size, and explain the errors of the system and any others named."""
    explained: tuple[type[BaseException], ...] = (OSError, EOFError, zlib.error, *errors)
    try:
        size = path.stat().st_size
        if not path.is_file():
            raise UnreadableError("is not a file; put the table in a file of this name")
        if size > limits.FILE_BYTES:
            raise UnreadableError(
                f"is {_megabytes(size)}, over the limit of {_megabytes(limits.FILE_BYTES)}; split the study"
            )
        yield
    except explained as error:
        reason = getattr(error, "strerror", None) or str(error).partition("\n")[0]
        raise UnreadableError(f"cannot be read: {reason}; save or download it again") from error


def check_unpacked(size: int, path: Path) -> None:
    in_proportion = max(limits.UNPACKED_BYTES_AT_ANY_RATIO, limits.PACKING_RATIO * path.stat().st_size)
    if size > (limit := min(limits.UNPACKED_BYTES, in_proportion)):
        raise UnreadableError(
            f"unpacks to over {_megabytes(limit)}, the limit for a file of its size; "
            "check that it holds only the table, and save it as CSV"
        )


def read_bytes(path: Path) -> bytes:
    """Return the content of a text file, unpacked if it is gzipped. Reading stops as soon as a limit is passed."""
    with reading(path), path.open("rb") as file:
        is_packed = file.peek().startswith(_GZIP_MARK)
        chunks, size, lines, written = [], 0, 0, 0
        with gzip.open(file) if is_packed else file as content:
            while chunk := content.read(_CHUNK_BYTES):
                check_unpacked(size := size + len(chunk), path)
                lines += max(chunk.count(b"\n"), chunk.count(b"\r"))
                written += len(chunk.translate(None, _FILLING))
                _check_lines(lines, written)
                chunks.append(chunk)
        return b"".join(chunks)


def _check_lines(lines: int, written: int) -> None:
    check_extent(lines, 1)
    # The shortest row of a table has a code and a figure.
    if lines - written // 2 > limits.BLANK_LINES:
        raise UnreadableError(
            f"has over {limits.BLANK_LINES:,} lines that are blank or nearly so, which is the limit; "
            "delete them, or save the table again"
        )


def _megabytes(size: int) -> str:
    return f"{size / 1e6:,.0f} MB"
