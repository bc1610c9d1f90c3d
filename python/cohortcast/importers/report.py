"""The account of an import: what became of each file's rows, and how the study now stands."""

from collections import Counter, defaultdict
from collections.abc import Iterator


class Report:
    def __init__(self) -> None:
        self.layouts: dict[str, str] = {}
        self.notes: dict[str, list[str]] = defaultdict(list)
        self.closing: list[str] = []
        self._fates: dict[str, dict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))

    def count(self, file: str, table: str, fate: str, rows: int) -> None:
        self._fates[file][table][fate] += rows

    def lines(self) -> Iterator[str]:
        for file in {**self.layouts, **self._fates}:
            yield f"{file}: {self.layouts.get(file, 'imported earlier')}"
            for table, fates in self._fates[file].items():
                for fate, rows in sorted(fates.items(), key=lambda item: item[0] != "added"):
                    yield f"  {table:<12}{rows:>9,} {'row' if rows == 1 else 'rows'} {fate}"
            yield from (f"  note  {note}" for note in dict.fromkeys(self.notes[file]))
        yield ""
        yield from self.closing
