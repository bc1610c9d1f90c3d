"""The Social Security Administration's period life tables, historical and projected: PerLifeTables."""

import re

import pandas as pd

from cohortcast.importers.extract import Extract, Part
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import Options, Source, integers, numbers, require, years
from cohortcast.importers.us.counts import require_all
from cohortcast.importers.us.geography import NATION

_BASIS = re.compile(r"based on the (historical|Alternative \w+) mortality probabilities used in the (\d{4}) Trustees")
_SEXES = {"Males": "male", "Females": "female"}
_HEADER_ROW = 4
_AGES = range(120)


def recognises(source: Source) -> bool:
    return source.line(_HEADER_ROW)[:6] == ["Year", "x", "q(x)", "l(x)", "d(x)", "L(x)"]


def read(source: Source, options: Options) -> Extract:
    basis = _BASIS.search(" ".join(source.line(1)))
    sex = _SEXES.get("".join(source.line(2)))
    if not basis or not sex:
        raise ImportRefusedError("its title does not give the Trustees Report and the sex of a period life table")
    table = source.table(_HEADER_ROW)
    ages = integers(table["x"])
    require(ages.isin(_AGES), table["x"], "is not an age of this layout")
    keys = pd.DataFrame({"area": NATION.code, "year": years(table["Year"]), "age": ages})
    require_all(keys, "age", _AGES)
    probabilities = numbers(table["q(x)"])
    require(probabilities <= 1, table["q(x)"], "is not a probability")

    # L(x) is rounded to nothing at the oldest ages, so it serves only to say how early in the year infants die.
    deaths = numbers(table["d(x)"])
    lived = (numbers(table["L(x)"]) - numbers(table["l(x)"]) + deaths) / deaths
    is_projected = basis[1] != "historical"
    rows = keys.assign(
        is_projected="yes" if is_projected else "no",
        sex=sex,
        death_probability=probabilities,
        years_lived_by_dying=lived.where((ages == 0) & lived.between(0, 1)).round(3),
    )
    # The history outranks that of NCHS, since the projections continue it without a step.
    part = Part("life_tables", rows, (0 if is_projected else 2, int(basis[2])))
    layout = f"Social Security life tables, {basis[1]}, {basis[2]} Trustees Report"
    return Extract(source.name, layout, [part], {NATION.code: NATION})
