"""Turn bytes into text, by the file's own mark or else by the evidence of its letters."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

from cohortcast.study.formats.grid import UnreadableError
from cohortcast.study.formats.unpacking import read_bytes
from cohortcast.study.notes import Note

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1", b"%PDF")
_OTHER_SCRIPTS = ["cp1251", "cp932", "gb18030", "cp949", "cp950", "cp1253", "cp1255", "cp1256", "cp874"]
_KANA = re.compile(r"[\u3041-\u30fa]{2}")
_SAMPLE_CELLS = 2_000
_CURE = "save it as CSV UTF-8"


def read_text(path: Path, notes: list[Note]) -> str:
    """Return the text of a plain or gzipped file, and note any encoding that had to be inferred."""
    content = read_bytes(path)
    if content.startswith(_NOT_TEXT):
        raise UnreadableError(f"is not a text file; give it the ending of its real format, or {_CURE}")
    if wide := _wide_encoding(content):
        try:
            return content.decode(wide)
        except UnicodeDecodeError:
            raise UnreadableError(f"is {wide.upper()} text, but damaged or cut off; {_CURE}") from None
    content = content.removeprefix(codecs.BOM_UTF8)
    try:
        return content.decode()
    except UnicodeDecodeError as error:
        first_fault = error.start

    row = content.count(b"\n", 0, first_fault) + 1
    if not (decoded := _decode_legacy(content)):
        raise UnreadableError(f"is not UTF-8, and its letters do not tell which code page it is in; {_CURE}", row)
    text, encoding = decoded
    example = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text[max(0, first_fault // 4 - 20) :])
    message = f"{path.name} is not UTF-8, and was read as {encoding}, as in {example[0] if example else ''!r}."
    notes.append(Note("warning", "encoding_inferred", f"{message} If that looks wrong, {_CURE}."))
    return text


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:400]
    for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
        if start[offset::2].count(0) > len(start) / 4:
            return encoding
    return None


def _decode_legacy(content: bytes) -> tuple[str, str] | None:
    escaped = content.decode(errors="surrogateescape")
    strays = len(content) - len(content.decode(errors="ignore").encode())
    if len(escaped) - len(escaped.encode("ascii", "ignore")) >= 2 * strays:
        mended = re.sub(
            "[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), escaped
        )
        return mended, "UTF-8 with some letters in cp1252"

    cells = dict.fromkeys(cell for cell in re.split(rb'[,;\t\r\n"]', content) if not cell.isascii())
    for encoding in _code_pages(b"\n".join(list(cells)[:_SAMPLE_CELLS])):
        try:
            return content.decode(encoding), encoding
        except UnicodeDecodeError:
            continue
    return None


def _code_pages(sample: bytes) -> list[str]:
    """Return the likely Windows code pages. A detector needs more than a few accents, so it gets the other scripts."""
    runs = re.findall(rb"[\x80-\xff]+", sample)
    in_words = sum(len(run) for run in runs if len(run) > 2)
    if 2 * in_words <= sum(map(len, runs)):
        # Letters of Central Europe that would be signs, such as ³ and ¹, in the middle of a western word.
        is_central = re.search(rb"[a-z][\xa3\xa5\xb3\xb9\xbe\xbf]+[a-z]|[\xa3\xaf][a-z\xf3]", sample)
        return ["cp1250", "cp1252"] if is_central else ["cp1252", "cp1250"]

    with suppress(UnicodeDecodeError):
        if _KANA.search(sample.decode("cp932")):
            return ["cp932"]

    from charset_normalizer import from_bytes

    if not (matches := list(from_bytes(sample, cp_isolation=_OTHER_SCRIPTS))):
        return ["cp1252"]
    best, *others = matches
    is_close = any(other.chaos < best.chaos + 0.01 and other.coherence > best.coherence - 0.02 for other in others)
    # Most Chinese is valid Korean too, and only enough real words tell which.
    return [] if is_close or (best.encoding == "cp949" and not best.coherence) else [best.encoding]
