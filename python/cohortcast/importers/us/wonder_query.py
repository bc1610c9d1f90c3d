"""The footer of a CDC WONDER export, which alone says whom the rows count."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.study.words import squeeze

_DIMENSIONS = {
    "year": r"year|yearmonth",
    "month": r"month",
    "state": r"states?|stateofresidence|residencestates?",
    "county": r"county|countyofresidence|residencecounty",
    "age": r"ageofmother\d*|singleyearages|(five|ten)yearagegroups|agegroup",
    "sex": r"sex|gender|sexofinfant",
    "race": r"(mothers)?(bridged|single)?race6?",
    "origin": r"(mothers)?hispanicorigin",
}
_DISPLAY = re.compile(r"title|groupby|show\w+|calculaterates\w+|rateoptions|populationoption|standardpopulation")
_DATASETS = re.compile(
    r"Natality|Provisional (Natality|Mortality)|(Underlying|Multiple) Cause of Death|Compressed Mort"
)
_PARAMETER = re.compile(r"([^:;]+):(?: (.*))?")
_THROUGH = re.compile(r"(?:Births|Deaths) occurring through ([A-Za-z]{3})[a-z]*\.? (\d+), (\d{4})", re.IGNORECASE)


def dimension_of(name: str) -> str | None:
    """Return what a column or a filter of this name divides people by, if a study can tell that apart."""
    return next((key for key, pattern in _DIMENSIONS.items() if re.fullmatch(pattern, squeeze(name))), None)


@dataclass(frozen=True)
class Query:
    dataset: str = ""
    filters: dict[str, str] = field(default_factory=dict)
    hides_suppressed: bool = True
    day: int = 0
    """The day on which it was run, as an ordinal."""
    until: date | None = None
    """The first day that a provisional database does not cover yet, as its caveat says."""

    @property
    def is_provisional(self) -> bool:
        return self.dataset.startswith("Provisional")

    def span(self) -> tuple[int, int]:
        """Return the first and the last of the years that a file without a column of years sums."""
        if "year" not in self.filters and (whole := re.search(r"(\d{4})-(\d{4})", self.dataset)):
            return int(whole[1]), int(whole[2])
        if "year" not in self.filters and self.until and (first := re.search(r"(\d{4}) through", self.dataset)):
            return int(first[1]), (self.until - timedelta(days=1)).year
        years = sorted(map(int, re.findall(r"\d{4}", self.filters.get("year", ""))))
        is_open = "partial" in self.filters.get("year", "") and not self.until
        if not years or years != list(range(years[0], years[-1] + 1)) or is_open:
            raise ImportRefusedError("sums years that are not one whole run; export it again grouped by Year")
        return years[0], years[-1]


def read_query(footer: list[str]) -> Query:
    """Return the query, or refuse one that counts only some of an area's births or deaths."""
    if "Query Parameters:" not in footer or "---" not in (rest := footer[footer.index("Query Parameters:") + 1 :]):
        raise ImportRefusedError(
            "lacks the notes at its foot, which say whom it counts; it is cut off or was edited, so export it again"
        )
    dataset = next((line.removeprefix("Dataset: ") for line in footer if line.startswith("Dataset: ")), "")
    if not _DATASETS.match(dataset):
        raise ImportRefusedError(f"is from {dataset!r}; only the databases of all births and of all deaths are read")

    parameters: dict[str, str] = {}
    name = ""
    for line in rest[: rest.index("---")]:
        if match := _PARAMETER.fullmatch(line):
            name = match[1]
            parameters[name] = match[2] or ""
        else:
            parameters[name] = f"{parameters.get(name, '')} {line}"

    filters = {}
    for name, value in parameters.items():
        if _DISPLAY.fullmatch(squeeze(name)) or re.fullmatch(r"All(, .*)?|The United States.*", value):
            continue
        dimension = dimension_of(name)
        if not dimension or (
            dimension == "year" and re.search(r"Jan|Feb|Mar|Apr|May|Ju[nl]|Aug|Sep|Oct|Nov|Dec|/", value)
        ):
            raise ImportRefusedError(f"counts only {f'{name}: {value}'[:80]!r}; export it again without that limit")
        filters[dimension] = value
    return Query(dataset, filters, parameters.get("Show Suppressed") != "True", _day(footer), _until(footer))


def _until(footer: list[str]) -> date | None:
    """A caveat may run over several lines."""
    if not (match := _THROUGH.search(" ".join(" ".join(footer).split()))):
        return None
    try:
        return datetime.strptime(" ".join(match.groups()), "%b %d %Y").date() + timedelta(days=1)
    except (ValueError, OverflowError):
        raise ImportRefusedError(f"its caveat {match[0]!r} has no date; export it again") from None


def _day(footer: list[str]) -> int:
    for line in footer:
        if match := re.match(r"Query Date: (\w+ \d+, \d{4})", line):
            with suppress(ValueError):
                return datetime.strptime(match[1], "%b %d, %Y").toordinal()
    return 0
