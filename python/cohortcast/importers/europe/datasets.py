"""Turn the values of a Eurostat dataset into rows of a study, whichever layout they came in."""

import re
from collections import defaultdict

import pandas as pd

from cohortcast.importers.cubes import breakdowns
from cohortcast.importers.cubes.breakdowns import break_down, finest_run
from cohortcast.importers.cubes.counts import count_rows
from cohortcast.importers.europe.flows import Flow
from cohortcast.importers.europe.geography import list_areas
from cohortcast.importers.extract import Basis, Extract, Part, population_rank
from cohortcast.importers.labels import age_label
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.source import Options, decode, numbers, require, require_unique, years

_DATASETS = {
    "demo_pjan": "population",
    "demo_r_d2jan": "population",
    "demo_magec": "deaths",
    "demo_r_magec": "deaths",
    "demo_frate": "fertility",
    "demo_r_frate2": "fertility",
    "migr_imm8": "immigration",
    "migr_emi2": "emigration",
}
_KEYS = {
    "sex": {"M": "male", "Males": "male", "F": "female", "Females": "female", "T": "", "Total": ""},
    "agedef": {
        "COMPLET": "age",
        "Age in completed years": "age",
        "REACH": "cohort_age",
        "Age reached during the year": "cohort_age",
    },
    "unit": {"NR": "", "Number": ""},
    "freq": {"A": "", "Annual": ""},
}
_AGES = {
    "TOTAL": breakdowns.TOTAL,
    "Total": breakdowns.TOTAL,
    "UNK": breakdowns.UNKNOWN,
    "Unknown": breakdowns.UNKNOWN,
    "Y_OPEN": breakdowns.OPEN_ENDED,
    "Open-ended age class": breakdowns.OPEN_ENDED,
}
_FLAGS = {
    "b": "break in series",
    "d": "definition differs",
    "e": "estimated",
    "p": "provisional",
    "u": "low reliability",
}
_JANUARY = 1

_Grouped = dict[tuple[str, int, str], dict[str, dict[str, float]]]
"""Known values by area, year and column of ages, then by sex and age."""


def dataset_named(name: str) -> str:
    """Return the dataset whose code is in a name, since population and deaths have the same columns."""
    for dataset in _DATASETS:
        if re.search(rf"(?<![a-z]){dataset}(?![a-z0-9])", name.lower()):
            return dataset
    if re.search(r"(?<![a-z])lfs[a-z]?_", name.lower()):
        raise ImportRefusedError("holds Eurostat's labour force survey, which has no place in a study")
    raise ImportRefusedError(
        "is Eurostat's, but not named as a dataset that can be imported, and its columns do not say what it counts; "
        f"its name must keep one of the codes {', '.join(_DATASETS)}"
    )


def extract_dataset(file: str, dataset: str, cells: pd.DataFrame, options: Options) -> Extract:
    """Return the rows of cells that have a column for each dimension, time, value, and perhaps flags and name."""
    subject = _DATASETS[dataset]
    needed = {"geo", "time", "value", "age"} | (set() if subject == "fertility" else {"sex"})
    if odd := (needed - set(cells.columns)) | (set(cells.columns) - {*needed, *_KEYS, "flags", "name"}):
        raise ImportRefusedError(f"is named as {dataset}, but differs from it in the column {min(map(str, odd))!r}")
    is_flow = subject.endswith("migration")
    if "agedef" in cells and subject in ("population", "deaths"):
        raise ImportRefusedError(f"is named as {dataset}, but has the column 'agedef' of another dataset")
    layout = f"Eurostat {subject}, {dataset}"
    extract = Flow(file, layout, is_inward=subject == "immigration") if is_flow else Extract(file, layout)
    grouped = _group(extract, cells, options)

    if isinstance(extract, Flow):
        for (area, year, column), by_sex in grouped.items():
            extract.moves.setdefault((area, year), {})[column] = break_down(by_sex, gaps_allowed=True)
    elif subject == "fertility":
        _add_fertility(extract, grouped, is_national=dataset == "demo_frate")
    else:
        _add_counts(extract, subject, grouped)
    return extract


def _group(extract: Extract, cells: pd.DataFrame, options: Options) -> _Grouped:
    blank = pd.Series("", index=cells.index, dtype=object)
    keys = {name: decode(cells[name], key) for name, key in _KEYS.items() if name in cells}
    require(cells["geo"] != "", cells["geo"], "is blank")
    codes = list_areas(extract, dict(zip(cells["geo"], cells.get("name", blank), strict=True)), options.areas_by_name)
    rows = pd.DataFrame(
        {
            "area": cells["geo"].map(codes),
            "year": years(cells["time"]),
            "column": keys.get("agedef", blank + "age"),
            "sex": keys.get("sex", blank),
            "age": cells["age"].map({text: _AGES.get(text) or age_label(text) for text in cells["age"].unique()}),
            "value": numbers(cells["value"], (":", "")),
            "flags": cells.get("flags", blank),
        }
    ).dropna(subset="area")
    require_unique(rows.drop(columns=["value", "flags"]))

    is_known = rows["value"].notna()
    # What follows an @ says who may see the value: C is confidential, N not for publication, and F free.
    is_withheld = ~is_known & rows["flags"].str.contains("c|@ ?[^F ]")
    rows["flags"] = rows["flags"].str.replace("@.*", "", regex=True)
    flagged = rows[is_known & (rows["flags"] != "")]
    for flag in sorted(set("".join(flagged["flags"].unique())) - {" "}):
        areas = flagged.loc[flagged["flags"].str.contains(flag, regex=False), "area"]
        extract.remark(f"values flagged {flag!r} ({_FLAGS.get(flag, 'see Eurostat')}), taken as they are", areas)
    extract.remark("values marked ':' are unknown, and not 0", rows.loc[~is_known, "area"])

    rows = rows.assign(age=rows["age"].mask(is_withheld, breakdowns.WITHHELD))[is_known | is_withheld]
    grouped: _Grouped = defaultdict(lambda: defaultdict(dict))
    for area, year, column, sex, age, value, _ in rows.itertuples(index=False, name=None):
        grouped[area, year, column][sex][age] = value
    return grouped


def _add_counts(extract: Extract, table: str, grouped: _Grouped) -> None:
    counts = {key[:2]: break_down(grouped[key], gaps_allowed=table == "deaths") for key in sorted(grouped)}
    for frame in count_rows(extract, counts, table):
        if table == "population":
            extract.parts.append(Part(table, frame, population_rank(frame, Basis.ESTIMATE), _JANUARY))
        else:
            extract.parts.append(Part(table, frame))


def _add_fertility(extract: Extract, grouped: _Grouped, *, is_national: bool) -> None:
    rows = []
    for (area, year, column), by_sex in sorted(grouped.items()):
        rates = by_sex[""]
        if column == "age":
            schedule = finest_run(rates, 10, 49) or finest_run(rates, 15, 49)
            rows += [(area, year, year + 1, age, "fertility_rate", rate) for age, rate in schedule.items()]
            if breakdowns.TOTAL in rates:
                rows.append((area, year, year + 1, "", "total_fertility", rates[breakdowns.TOTAL]))
    frame = pd.DataFrame(rows, columns=["area", "year", "year_to", "age", "measure", "value"])
    extract.parts.append(Part("assumptions", frame, (int(is_national),)))
    extract.notes.append("its rates become assumptions: the last year's hold, and any after the launch bind it too")
