"""Every number, sheet and likely file is used or named."""

import csv
import io
import itertools
import random

import pytest

from cohortcast.study import StudyRefusedError, read_study
from cohortcast.study.cells import table_cells
from cohortcast.study.formats.delimited import split_text
from cohortcast.study.known import Known
from cohortcast.study.parse import parse_table
from cohortcast.study.problems import Problems
from cohortcast.study.tables import TABLES
from cohortcast.study.words import DoubtError
from small_study import POPULATION, write_small_study
from support.workbooks import cells, ods, workbook

[DEATHS] = [table for table in TABLES if table.name == "deaths"]
LONG_NAME = "City and Borough of Oxbend"
KEYS = {"area": ["01", LONG_NAME], "year": [2008, 2009], "sex": ["male", "female"], "age": ["0-84", "85+"]}
SPELLINGS = {
    2008: ["2008", "2008 Census", "2008-12-31"],
    2009: ["2009", "2009p", "2009 (1)", "2009*"],
    "male": ["male", "Hombres", "Men"],
    "female": ["female", "Femmes", "F"],
    "0-84": ["0-84", "Under 85", "0 a 84 años"],
    "85+": ["85+", "Over 85", "85 years of age and over"],
}
STRANGE_HEADERS = ["Change", "rate per 1000", "2009 share", "Unknown", "", "85ish", "2009.1", "H", "2008-09 change"]


def generated(rng):
    """Return a table of deaths in a random layout, its figures by key, and the place of each stray number."""
    spelled = {key: rng.choice(options) for key, options in SPELLINGS.items()}
    across = rng.choice([[], ["area"], *(rng.sample(["year", "sex", "age"], count) for count in (1, 1, 2, 3))])
    down = rng.sample([name for name in KEYS if name not in across], 4 - len(across))
    numbers = iter(rng.sample(range(3000, 9000), 200))
    figures = {key: next(numbers) for key in itertools.product(*KEYS.values())}

    columns = list(itertools.product(*(KEYS[name] for name in across)))
    rows = [[*down, *(" ".join(spelled.get(key, key) for key in column) or "deaths" for column in columns)]]
    for labels in itertools.product(*(KEYS[name] for name in down)):
        keys = [dict(zip([*down, *across], [*labels, *column], strict=True)) for column in columns]
        rows.append([*(spelled.get(key, key) for key in labels), *(figures[*map(key.get, KEYS)] for key in keys)])

    strays = []
    for header in rng.sample(STRANGE_HEADERS, rng.choice([0, 0, 1, 2])):
        position = rng.randint(len(down), len(rows[0]))
        for at, row in enumerate(rows):
            row.insert(position, next(numbers) if at else header)
        strays.append(repr(header) if header else "has no name")
    titles = rng.sample([["Deaths by place"], [], ["Everyone", next(numbers)]], rng.randint(0, 3))
    notes = rng.sample([["Source: the registrar"], [], ["(1) of whom late", next(numbers)]], rng.randint(0, 3))
    rows = [*titles, *rows, *notes]
    strays += [at for at, row in enumerate(rows, 1) if len(row) == 2 and row[0] in ("Everyone", "(1) of whom late")]
    text = io.StringIO()
    csv.writer(text, delimiter=rng.choice(",;\t")).writerows(rows)
    return text.getvalue(), figures, strays


def read_deaths(text):
    problems, notes, known = Problems(), [], Known(is_area=KEYS["area"].__contains__)
    try:
        given = table_cells(DEATHS, "deaths.csv", split_text(text), known, problems, notes)
        table = given and parse_table(DEATHS, "deaths.csv", given, known, problems, notes)
    except DoubtError:
        return None, ""
    return None if problems else table.rows, " ".join(note.message for note in notes if note.severity == "warning")


def test_in_any_layout_each_figure_is_in_its_place_and_each_other_number_is_named():
    rng, refused = random.Random(12), 0
    for _ in range(300):
        text, figures, strays = generated(rng)
        rows, warnings = read_deaths(text)
        if rows is None:
            assert strays, text
            refused += 1
            continue
        assert sorted(rows[[*KEYS, "deaths"]].itertuples(index=False, name=None)) == sorted(
            (*key, figure) for key, figure in figures.items()
        ), text
        named_rows = warnings.partition("deaths.csv, row")[2].partition(":")[0]
        assert all(str(stray) in (warnings if isinstance(stray, str) else named_rows) for stray in strays), text
        assert bool(warnings) == bool(strays), text
    assert 0 < refused < 100


def warnings_of(folder, changes):
    study = read_study(write_small_study(folder, changes))
    codes = ("numbers_unused", "file_unused")
    return study, [note.message for note in study.notes if note.severity == "warning" and note.code in codes]


@pytest.mark.parametrize(
    "last", ["(a) low,migration,none", "\nNo one moves after the mill shuts,migration,none", "* low,thin_count,5"]
)
def test_a_last_setting_is_no_footnote(tmp_path, last):
    study, warnings = warnings_of(tmp_path, {"settings.csv": f"+{last}\nSource: the planning office, its site, table"})
    assert len(study.tables["settings"].rows) == 2
    assert len(warnings) == 1


def test_a_last_area_with_a_long_name_is_no_footnote(tmp_path):
    changes = {
        "areas.csv": f"area,parent\nS,\n01,S\n{LONG_NAME},S\n\nThese codes are those of the state, as revised",
        "population.csv": POPULATION.replace("\n02,", f"\n{LONG_NAME},"),
        "births.csv": f"area,2009\n01,1\n{LONG_NAME},2",
    }
    study, _ = warnings_of(tmp_path, changes)
    assert (len(study.tables["areas"].rows), list(study.tables["births"].rows["births"])) == (3, [1, 2])


def test_a_last_row_that_is_about_nothing_known_is_named(tmp_path):
    _, [warning] = warnings_of(tmp_path, {"births.csv": "area,2009\n01,1\nThe rest of the whole state,2"})
    assert "births.csv, row 3: 'The rest of the whole state,2'" in warning


def test_a_refusal_names_the_header_that_was_left_out(tmp_path):
    text = "area,year,sex,0-49,Elders\n" + "\n".join(f"{area},2010,{sex},1,2" for area in ("01", "02") for sex in "MF")
    with pytest.raises(StudyRefusedError, match=r"Also, population\.csv: the numbers under 'Elders' are not used"):
        warnings_of(tmp_path, {"population.csv": text})


@pytest.mark.parametrize(
    "name",
    ["births.cvs", "deaths", "Copy of births.csv", "population (1).csv", "population.json", "2010 populaton.txt"],
)
def test_a_file_that_is_named_like_a_table_is_warned_of(tmp_path, name):
    _, [warning] = warnings_of(tmp_path, {name: "area,year,births\n01,2009,1", "budget.csv": "1,2", "README.md": "x"})
    assert warning.startswith(f"{name} is not used")


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        (
            {
                "population.csv": None,
                "population.xlsx": workbook(population=cells(POPULATION), Old=[[5]], Notes=[["x"]]),
            },
            "population.xlsx, sheet Old",
        ),
        ({"data.xlsx": workbook(births=[["area", 2009], ["01", 1]], Mortality=[[5]])}, "data.xlsx, sheet Mortality"),
        ({"data.xlsx": workbook(**{"Deaths 2009": [[5]]})}, "data.xlsx"),
        ({"population.ods": ods(Sheet1=cells(POPULATION))}, "population.ods"),
        ({"original.ods": ods(births=[["no table"]]), "broken.ods": b"PK"}, "original.ods, sheet births"),
    ],
    ids=["a second sheet", "beside a table", "a close name", "the original", "an OpenDocument draft"],
)
def test_a_sheet_that_is_not_read_is_warned_of_and_not_refused(tmp_path, changes, named):
    _, [warning] = warnings_of(tmp_path, changes)
    assert warning.startswith(f"{named} is not used")


RIGHT = {
    "ages-by-lower-bound": 19_731,
    **dict.fromkeys(("deep-tree", "huge-count"), "limit"),
    **dict.fromkeys(("error-cell", "uncalculated-formulas"), "formula without a result"),
    "sexes-h-and-m": "ambiguous",
}
WARNED = {"fiscal-year-headers", "second-sheet", "mistyped-ending"}


def test_the_shared_cases(shared):
    for folder in (shared / "cases/files").iterdir():
        if isinstance(right := RIGHT.get(folder.name, 344_778), str):
            with pytest.raises(StudyRefusedError, match=right):
                read_study(folder)
            continue
        study = read_study(folder)
        people = study.tables["population"].rows
        assert people["population"][people["year"] == 2020].sum() == right, folder.name
        assert any(note.severity == "warning" for note in study.notes) == (folder.name in WARNED), folder.name
