"""The date of a table from data.census.gov, which only the file's name gives."""

import re
from typing import NamedTuple

from cohortcast.importers.extract import Basis
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.us.counts import APRIL, JULY, Date

_BUREAU_SURVEY = re.compile(r"ACS[DS]T([135])Y(20\d\d)")
_BUREAU_CENSUS = re.compile(r"DECENNIAL[A-Z]+(?:1|11\d)?(20[0-2]0)")
_DAY = re.compile(r"20\d\d([-_.])\d\d?\1\d\d?(?:T\d+)?|(?<!\d)\d\d?([-_.])\d\d?\2(?:20\d\d)")
_YEAR = re.compile(r"(?<!\d)20\d\d(?!\d)")
_SPAN = re.compile(r"(?<!\d)([135])[-_ ]?Y(?:EAR|R|(?![A-Z]))|ACS[-_ ]?([135])(?!\d)")
_FIRST_SURVEY = 2005
_CENSUSES = (2000, 2010, 2020)
# One year's sample is published for areas of 65,000 people, and until 2013 that of three years for areas of 20,000.
_LAST_OF_THREE_YEARS = 2013
_TOO_FEW_FOR_ONE_YEAR, _TOO_FEW_FOR_THREE_YEARS = 55_000, 15_000


class Survey(NamedTuple):
    last_year: int
    years: int

    @property
    def date(self) -> Date:
        """The survey is weighted to the July estimates of its years."""
        return Date(self.last_year - self.years // 2, JULY, Basis.SAMPLE)

    def __str__(self) -> str:
        return f"{self.last_year - self.years + 1}-{self.last_year}" if self.years > 1 else str(self.last_year)


def survey_of(name: str, table: str, fewest_people: float, notes: list[str]) -> Survey:
    """Return the survey of the Bureau's name for a file, or of another name that leaves only one."""
    if match := _BUREAU_SURVEY.search(name.upper()):
        return Survey(int(match[2]), int(match[1]))
    product = "ACSST" if table.startswith("S") else "ACSDT"
    cure = (
        f"start its name as the Bureau does: {product}5Y2023.{table} for the five years 2019-2023, "
        f"or {product}1Y2023.{table} for 2023 alone"
    )
    years = _years(name)
    is_range = len(years) == 2 and years[1] - years[0] in (2, 4)
    if not (len(years) == 1 or is_range) or years[-1] < _FIRST_SURVEY:
        raise ImportRefusedError(f"is table {table}, but neither it nor its name gives the survey's year; {cure}")
    if is_range:
        survey = Survey(years[1], years[1] - years[0] + 1)
    elif span := _SPAN.search(name.upper()):
        survey = Survey(years[0], int(span[1] or span[2]))
    elif fewest_people < (_TOO_FEW_FOR_ONE_YEAR if years[0] > _LAST_OF_THREE_YEARS else _TOO_FEW_FOR_THREE_YEARS):
        survey = Survey(years[0], 5)
        notes.append("only the five-year survey has areas as small as this file's")
    else:
        raise ImportRefusedError(
            f"is table {table}, but neither it nor its name says whether the survey is of one year or of five; {cure}"
        )
    notes.append(f"the file has no date: {survey.last_year} in its name is taken for the last year. If not, {cure}")
    return survey


def census_of(name: str, table: str, year: int | None) -> Date:
    """Return the census of this year, or failing that of the file's name."""
    named = [int(match[1])] if (match := _BUREAU_CENSUS.search(name.upper())) else _years(name)
    year = year or (named[0] if len(named) == 1 else 0)
    if year not in _CENSUSES:
        example = "DECENNIALDP2020.DP1" if table == "DP1" else "DECENNIALDHC2020.P12 or DECENNIALSF12010.P12"
        raise ImportRefusedError(
            f"is table {table}, but neither it nor its name says of which census; "
            f"start its name as the Bureau does, with {example}"
        )
    # The estimates base of 2020 has the same totals, in single ages that are corrected for the missed children.
    return Date(year, APRIL, Basis.PROFILE if year == _CENSUSES[-1] else Basis.CENSUS)


def _years(name: str) -> list[int]:
    """The day of a download is no year of its data."""
    return sorted(set(map(int, _YEAR.findall(_DAY.sub(" ", name.upper())))))
