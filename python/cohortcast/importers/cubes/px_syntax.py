"""Split a PC-Axis file into its keywords and its data."""

import re

from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import CUT_OFF

_DATA = re.compile(r'(?:^|;)\s*DATA\s*=(?=\s*(?:[-\d."]|$))', re.MULTILINE)
_ENTRY = re.compile(
    r'\s*+([\w.-]++)\s*+(?:\[([\w-]++)\])?\s*+(?:\(((?:"[^"]*+"|[^")])*+)\))?\s*+=((?:"[^"]*+"|[^";])*+);?'
)
_ITEM = re.compile(r'(?:"[^"]*"[\s:]*)+|[^",\s][^",]*')
_CELL = re.compile(r'"[^"]*"|[^\s,;"]+')

Keywords = dict[tuple[str, ...], list[str]]
"""The items of each keyword, by its language, its name, and the variable and value that it is about."""


def split_px(text: str) -> tuple[Keywords, list[tuple[int, str]]]:
    """Return the keywords, and each cell of the data with its row."""
    if not (data := _DATA.search(text)):
        raise ImportRefusedError(f"has no DATA; {CUT_OFF}")
    keywords: Keywords = {}
    head, at = text[: data.start()].rstrip(), 0
    while at < len(head):
        if not (entry := _ENTRY.match(head, at)):
            row = head.count("\n", 0, len(head) - len(head[at:].lstrip())) + 1
            raise ImportRefusedError(f"row {row} is not a keyword of PC-Axis; {CUT_OFF}")
        keywords[entry[2] or "", entry[1].upper(), *_items(entry[3] or "")] = _items(entry[4])
        at = entry.end()
    lines = text[data.end() :].rstrip("\x1a \r\n").split("\n")
    if ";" not in lines[-1]:
        raise ImportRefusedError(f"its DATA do not end with a semicolon; {CUT_OFF}")
    numbered = enumerate(lines, start=text.count("\n", 0, data.end()) + 1)
    return keywords, [(row, cell) for row, line in numbered for cell in _CELL.findall(line)]


def _items(text: str) -> list[str]:
    """Commas part the items. Quoted pieces without a comma are one text, with a tab for the colon of a hierarchy."""
    return [
        (
            re.sub(r'"\s*"|^"|"\s*$', "", re.sub(r'(?<=.)"\s*:\s*"(?=.)', "\t", item)) if item.startswith('"') else item
        ).strip()
        for item in _ITEM.findall(text)
    ]
