"""Arrange the imported areas in a tree that can be projected."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping

from cohortcast.importers.destination.blocks import Block, Row, canonical
from cohortcast.importers.destination.tables import StudyTable
from cohortcast.importers.extract import Area, is_projection
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.us.towns import TOWN_LEVELS

# A census and an estimates base of the same day differ by less than this.
_WHOLE = 0.001
_OVERLAPPING = 0.01


class Areas:
    """The study's areas. The user's own rows are never changed."""

    def __init__(self, table: StudyTable) -> None:
        self._table = table
        self.known: dict[str, Area] = {}
        self.references: set[str] = set()
        self.crossing: set[str] = set()
        """Areas that count again the people of a parent that others make up, as a city does beside all counties."""
        self.own: set[str] = set()
        for block in table.blocks:
            row = {name: text.strip() for name, text in block.rows[0].items()}
            level = row.get("level", "") if block.origin else ""
            self.known[block.area] = Area(block.area, row.get("name", ""), level, row.get("parent", ""))
            if canonical("areas", "is_reference", row.get("is_reference", "")) == "yes":
                self.references.add(block.area)
            if not block.origin:
                self.own.add(block.area)

    @property
    def projected(self) -> set[str]:
        return self.known.keys() - self.references

    @property
    def by_name(self) -> dict[str, str]:
        """The code of each name that only one area has."""
        uses = Counter(area.name.casefold() for area in self.known.values())
        return {name: code for code, area in self.known.items() if uses[name := area.name.casefold()] == 1}

    def add(self, areas: Iterable[Area]) -> None:
        for area in areas:
            if area.code not in self.own and not (area.code in self.known and self.known[area.code].name):
                self.known[area.code] = area

    def above(self, code: str) -> list[str]:
        """Return the areas of the study that this one lies in, nearest first."""
        found: list[str] = []
        while code in self.known:
            code = next((ancestor for ancestor in self.known[code].ancestors if ancestor in self.known), "")
            if not code or code in found:
                break
            found.append(code)
        return found

    def launch_year(self, population: Iterable[Block]) -> int | None:
        """Return the latest year in which at least half of the smallest areas are counted: by age, if any is."""
        blocks = list(population)
        # An agency's projection serves only where nothing is counted, and then by its first year.
        projected = {block for block in blocks if block.origin and is_projection(block.origin.rank)}
        first = min((block.start for block in projected), default=None)
        blocks = [b for b in blocks if b not in projected] or [b for b in blocks if b.start == first]
        counts = {(block.area, block.start.year) for block in [b for b in blocks if b.has_ages] or blocks}
        counted = {area for area, _ in counts} - (self.own & self.references)
        smallest = counted - {ancestor for area in counted for ancestor in self.above(area)}
        by_year = Counter(year for area, year in counts if area in smallest)
        return max(by_year, key=lambda year: (2 * by_year[year] >= len(smallest), year), default=None)

    def estimated_town_years(self, population: Iterable[Block]) -> set[int]:
        """Return the years for which a town's total was imported, other than from a census."""
        towns = {code for code, area in self.known.items() if area.level in TOWN_LEVELS}
        imported = (block for block in population if block.origin and block.area in towns and not block.has_ages)
        return {block.start.year for block in imported if block.start.year % 10}

    def town_years(self, population: Iterable[Block]) -> set[int]:
        """Return the years in which most towns are counted, and their counties are by age."""
        towns = {code for code, area in self.known.items() if area.level in TOWN_LEVELS}
        counties = {self.known[code].parent for code in towns}
        blocks = list(population)
        counted = Counter(year for _, year in {(b.area, b.start.year) for b in blocks if b.area in towns})
        aged = {block.start.year for block in blocks if block.has_ages and block.area in counties}
        return {year for year, count in counted.items() if 2 * count >= len(towns) and (year in aged or not aged)}

    def arrange(self, people: Mapping[str, float], aged: Collection[str]) -> list[str]:
        """Write the tree for these launch totals, and return the smallest areas that cannot be launched.

        `aged` are the areas that are counted by age at the launch.
        """
        children: dict[str, list[str]] = defaultdict(list)
        above = {code: self.above(code) for code in self.known}
        self.references = (self.references & self.own) | (self.known.keys() - self.own)
        launched: dict[str, float] = {}
        for code in sorted(self.known, key=lambda code: -len(above[code])):
            parts = [child for child in children[code] if child in launched]
            self.crossing |= self._crossing({part: launched[part] for part in parts}, people.get(code))
            parts = [part for part in parts if part not in self.crossing]
            if parts or code in people:
                launched[code] = sum(launched[child] for child in parts) if parts else people[code]
                are_towns = all(self.known[part].level in TOWN_LEVELS and part not in aged for part in parts)
                # A build reconciles the towns with their county, adds the rest of it, or warns.
                if are_towns and code in aged:
                    launched[code] = people[code]
                if code not in self.own and self._is_whole(code, parts, launched[code], people.get(code)):
                    self.references.discard(code)
            children[next(iter(above[code]), "")].append(code)

        rows = [self._row(code, above[code]) for code in self.known if code not in self.own]
        self._table.set_imported(sorted(rows, key=lambda row: [*reversed(above[row["area"]]), row["area"]]))
        return [code for code in self.known if not (code in launched or code in self.own or children[code])]

    def _crossing(self, parts: dict[str, float], counted: float | None) -> set[str]:
        """Return the imported parts of other levels, where those of one level hold everyone."""
        held: dict[str, float] = defaultdict(float)
        for part, people in parts.items():
            held[self.known[part].level] += people
        whole = [level for level in held if counted and abs(held[level] - counted) <= counted * _WHOLE]
        kept = min(whole, key=lambda level: (abs(held[level] - (counted or 0)), level), default=None)
        others = {part for part in parts if whole and self.known[part].level != kept} - self.own
        # Parts of several levels may also fit together, as a country's regions do with a small island.
        return others if sum(parts.values()) > (counted or 0) + 0.5 else set()

    def _is_whole(self, code: str, parts: list[str], held: float, counted: float | None) -> bool:
        if counted is not None and held > counted * (1 + _OVERLAPPING):
            raise ImportRefusedError(
                f"the areas under {code} hold {held:,.0f} people, but it has {counted:,.0f}, so some lie within "
                "others; choose areas of one level with --area"
            )
        return counted is not None and held >= counted * (1 - _WHOLE) and self.references.isdisjoint(parts)

    def _row(self, code: str, above: list[str]) -> Row:
        area, is_reference = self.known[code], code in self.references
        # A reference cannot lie under a projected area.
        is_apart = is_reference or code in self.crossing
        parent = next((ancestor for ancestor in above if not is_apart or ancestor in self.references), "")
        row = {"area": code, "name": area.name, "parent": parent, "level": area.level}
        return {name: text for name, text in row.items() if text} | {"is_reference": "yes" if is_reference else "no"}


def launch_totals(
    population: Iterable[Block], year: int | None, overlapping: Collection[str], areas: Areas
) -> dict[str, float]:
    """Return the people of each area that can be launched in that year.

    An imported total serves where an area above has ages to lend and no neighbour has its own, or where none has any.
    """
    blocks = [block for block in population if block.start.year == year]
    aged = {block.area for block in blocks if block.has_ages}
    divided = {above for code in aged for above in areas.above(code)[:1]}
    totals = {}
    for block in blocks:
        above = areas.above(block.area)
        can_borrow = not aged or (not aged.isdisjoint(above) and above[0] not in divided)
        if block.has_ages or not block.origin or can_borrow:
            layers: dict[frozenset[str], float] = defaultdict(float)
            for row in block.rows:
                if row.get("subgroup") not in overlapping:
                    layers[frozenset(row.keys() & {"subgroup", "sex", "age"})] += _people(row)
            totals[block.area] = max(layers.values(), default=0)
    return totals


def _people(row: Row) -> float:
    try:
        return float(canonical("population", "population", row.get("population", "")))
    except ValueError:
        return 0
