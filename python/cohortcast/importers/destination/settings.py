"""The settings that follow from the data: the month and year of the launch, the horizon, and the last data used."""

import calendar
from datetime import date

from cohortcast.importers.destination.tables import StudyTable
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.study.words import keyword

_HORIZON_YEARS = 30
_CENSUS_YEARS = 10
_DEFAULT_DATA_MONTHS = 18
_CAUTIOUS_WEIGHT = 0.2
_MONTHS = {
    name.lower(): month for month in range(1, 13) for name in (calendar.month_name[month], calendar.month_abbr[month])
}


class Settings:
    """An import keeps up the settings of a study that it launched, and adds none to a study of the user's."""

    def __init__(self, table: StudyTable, *, has_population: bool) -> None:
        self._table = table
        self._own = {
            keyword(row.get("setting", "")): row.get("value", "") for row in table.own_rows() if "scenario" not in row
        }
        self._has_population = has_population
        self.is_managed = not has_population or any(block.origin for block in table.blocks)

    @property
    def own_launch_year(self) -> int | None:
        return _whole_number("launch_year", self._own.get("launch_year", ""))

    @property
    def imported_launch_year(self) -> int | None:
        rows = (block.rows[0] for block in self._table.blocks if block.origin)
        return next((int(row["value"]) for row in rows if row.get("setting") == "launch_year"), None)

    @property
    def is_annual(self) -> bool:
        """Tell whether an earlier import launched the study from the latest estimate."""
        return any(block.origin and block.rows[0].get("setting") == "step_years" for block in self._table.blocks)

    @property
    def month(self) -> int | None:
        """The month of the study's counts, or None while it is free."""
        rows = (row for block in self._table.blocks for row in block.rows)
        given = [row.get("value", "") for row in rows if keyword(row.get("setting", "")) == "reference_month"]
        months = {_MONTHS.get(text.strip().lower()) or _whole_number("reference_month", text) or 1 for text in given}
        if len(months) > 1 or not months <= set(range(1, 13)):
            raise ImportRefusedError(f"{self._table.file}: give all scenarios one reference_month, from 1 to 12")
        return months.pop() if months else 1 if self._has_population else None

    def write(
        self, month: int, launch_year: int | None, last_record: date | None, estimated: set[int], *, is_annual: bool
    ) -> None:
        """`estimated` are the years between censuses in which towns have totals."""
        values: dict[str, object] = {"reference_month": month}
        if launch_year:
            values |= {"launch_year": launch_year, "horizon_year": launch_year + _HORIZON_YEARS}
            # Between censuses the towns' estimates are smooth by construction, and would teach that trends last.
            if any(year < launch_year for year in estimated):
                values["trend_weight"] = _CAUTIOUS_WEIGHT
            # Records that reach the next census are there to test the projection, and must not steer it.
            if last_record and "launch_year" not in self._own:
                months = 12 * (last_record.year - launch_year) + last_record.month - month
                if _DEFAULT_DATA_MONTHS < months < 12 * _CENSUS_YEARS:
                    values["data_until"] = last_record.isoformat()
        values |= {"step_years": 1} if is_annual else {}
        self._table.set_imported(
            {"setting": name, "value": str(value)} for name, value in values.items() if name not in self._own
        )

    def __str__(self) -> str:
        return ", ".join(
            f"{row['setting']} {row['value']}" for block in self._table.blocks if block.origin for row in block.rows
        )


def _whole_number(setting: str, text: str) -> int | None:
    try:
        return int(float(text)) if text.strip() else None
    except (ValueError, OverflowError):
        raise ImportRefusedError(f"settings: {setting} {text[:80]!r} is not a number; correct it first") from None
