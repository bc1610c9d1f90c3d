"""Files as people save them load as the clean ones do."""

import gzip
from datetime import date

import duckdb
import openpyxl
import pandas as pd
import pytest

from cohortcast.study import StudyRefusedError, read_study
from cohortcast.study.formats import read_text
from cohortcast.study.write import write_workbook
from small_study import POPULATION, write_small_study
from support.workbooks import cells, ods, with_formulas, workbook, xls

AREAS = "area,name,parent\nS,Île-État,\n01,Doña Ana,S\n02,Çà et là,S\n"
PEOPLE = POPULATION.replace(",10\n", ",1234.5\n")
CLEAN = {"areas.csv": AREAS, "population.csv": PEOPLE}
BY_SEX = "01,2010,0-49,1234.5,12{}\n01,2010,50+,11,13{}\n02,2010,0-49,20,22{}\n02,2010,50+,21,23{}\n"
BY_AGE = "01,1234.5,11,12,13\n02,20,21,22,23\n"


def tables(study):
    with duckdb.connect() as connection:
        return {
            name: connection.execute(
                f"select * exclude (source_row) from ({table.select_in(connection)}) order by all"
            ).fetchall()
            for name, table in study.tables.items()
            if not table.rows.empty
        }


def read(folder, changes):
    return read_study(write_small_study(folder, changes))


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return tables(read(tmp_path_factory.mktemp("clean"), CLEAN))


FORMS = {
    "UTF-16 with tabs": {name: text.replace(",", "\t").encode("utf-16") for name, text in CLEAN.items()},
    "Windows code page": {"areas.csv": AREAS.replace("\n", "\r\n").encode("cp1252")},
    "semicolons and decimal commas": {"population.csv": PEOPLE.replace(",", ";").replace("1234.5", "1.234,5")},
    "thousands commas": {"population.csv": PEOPLE.replace("1234.5", '"1,234.5"')},
    "titles and footnotes": {
        "population.csv": f"Table 1. People by age, 2010\n\n{PEOPLE}\nSource: Census, 2010\nFigures are for 1 April.",
        "areas.csv": f"sep=,\n{AREAS}\n* provisional",
    },
    "synonyms and words": {
        "population.csv": PEOPLE.replace("area,year,sex,age,population", "FIPS,Year,Gender,Age Group,Count")
        .replace("female", "F")
        .replace("male", "Men")
        .replace("0-49", "Under 50")
        .replace("50+", "Y_GE50"),
        "settings.csv": "Setting,Value\nHorizon year,2020",
    },
    "sexes across, with totals": {
        "population.csv": "area,year,age,Male,Female,Total\n" + BY_SEX.format(",1246.5", ",24", ",42", ",44")
    },
    "years and sexes across": {
        "population.csv": "area,age,male_2010,female_2010\n" + BY_SEX.format(*[""] * 4).replace("2010,", "")
    },
    "two rows of headers": {"population.csv": f"area,Males 2010,,Females 2010,\n,0-49,50+,0-49,50+\n{BY_AGE}"},
    "zeros lost in the counts": {"population.csv": PEOPLE.replace("\n0", "\n")},
    "zeros lost in the areas": {"areas.csv": AREAS.replace("\n0", "\n")},
    "names for codes": {"population.csv": PEOPLE.replace("\n01", "\nDOÑA ANA")},
    "total rows": {
        "population.csv": f"{PEOPLE}02,2010,Both sexes,Total,86\n02,2010,male,All ages,41\n02,2010,F,Total,45\n"
        "Total,2010,male,50+,32\nTotal,,,,1356.5"
    },
    "a workbook for one table": {
        "population.csv": None,
        "Population.XLSX": workbook(Notes=[["Counted in April"]], Data=cells(f"\n{PEOPLE}")),
    },
    "OpenDocument": {"population.csv": None, "population.ods": ods(Data=cells(PEOPLE))},
    "indented labels": {
        "population.csv": PEOPLE.replace("0-49", "..Under 50 years")
        .replace(",fem", ",.Fem")
        .replace("\n01", "\n.Doña Ana")
    },
    "the Census Bureau's names": {
        "population.csv": "area,year,age,TOT_MALE,TOT_FEMALE,TOT_POP\n" + BY_SEX.format(",1246.5", ",24", ",42", ",44")
    },
    "H and F": {"population.csv": "area,année,âge,H,F\n" + BY_SEX.format(*[""] * 4)},
    "areas across": {
        "population.csv": "year,sex,age,Doña Ana,02,Total\n2010,M,0-49,1234.5,20,1254.5\n2010,M,50+,11,21,32\n"
        "2010,F,0-49,12,22,34\n2010,F,Over 49,13,23,36"
    },
    "areas over sexes": {
        "population.csv": ",,01,,02,\nyear,age,Men,Women,Men,Women\n2010,0-49,1234.5,12,20,22\n2010,50+,11,13,21,23"
    },
    "merged cells": {
        "population.csv": None,
        "population.xlsx": workbook(
            "A1:E1",
            "A2:A3",
            "B2:C2",
            "D2:E2",
            Data=cells(f"Population\narea,M 2010,,F 2010\n,0-49,50+,0-49,50+\n{BY_AGE}"),
        ),
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_loads_as_the_clean_study(tmp_path, clean, form):
    study = read(tmp_path, CLEAN | FORMS[form])
    assert tables(study) == clean
    assert {note.code for note in study.notes if note.severity == "warning"} <= {"encoding_inferred"}


def test_a_study_may_be_one_workbook(tmp_path, clean):
    path = tmp_path / "my study.xlsx"
    areas = [line.split(",") for line in AREAS.splitlines()]
    path.write_bytes(
        workbook(Settings=cells("setting,value\nhorizon_year,2020"), Areas=areas, population=cells(PEOPLE))
    )
    assert tables(read_study(path)) == tables(read_study(tmp_path)) == clean


def test_a_workbook_keeps_its_fractions_and_gives_back_its_ages(tmp_path):
    header = ["area", "period_start", "period_end", "age", "deaths"]
    period = ["01", date(2009, 7, 1), date(2010, 7, 1)]
    rows = [header, [*period, date(2024, 5, 9), 1.234], [*period, date(2014, 10, 1), "2,5"]]
    deaths = read(tmp_path, {"deaths.xlsx": workbook(Sheet1=rows)}).tables["deaths"].rows
    assert deaths[header[1:]].to_numpy().tolist() == [
        ["2009-07-01", "2010-07-01", "5-9", 1.234],
        ["2009-07-01", "2010-07-01", "10-14", 2.5],
    ]


@pytest.mark.parametrize("cell", ["#N/A", "=A1"])
def test_a_failed_formula_is_not_read_as_a_blank(tmp_path, cell):
    rows = [["area", "year", "sex", "deaths"], ["01", 2009, cell, 5]]
    with pytest.raises(StudyRefusedError, match=f"row 2: '{cell}': sex"):
        read(tmp_path, {"deaths.xlsx": workbook(Sheet1=rows)})


@pytest.mark.parametrize(
    ("name", "content", "shown"),
    [
        ("births.xls", xls([["area", "2008", "2009"], ["01", 5, "#REF!"]]), "#REF!"),
        ("births.ods", ods(Data=[["area", "2008", "2009"], ["01", 5, "#DIV/0!"]]), "#DIV/0!"),
        ("births.xlsx", with_formulas([["area", "2008", "2009"], ["01", 5, "=B2*2"]]), "=B2\\*2"),
    ],
    ids=["xls", "ods", "never calculated"],
)
def test_a_formula_without_a_result_is_refused_in_every_format(tmp_path, name, content, shown):
    with pytest.raises(StudyRefusedError, match=f"row 2: '{shown}': births is a formula without a result"):
        read(tmp_path, {name: content})


def test_a_result_of_zero_beside_others_is_a_result(tmp_path):
    content = with_formulas([["area", "2008", "2009"], ["01", ("=2-2", 0), ("=2+2", 4)]])
    assert list(read(tmp_path, {"births.xlsx": content}).tables["births"].rows["births"]) == [0, 4]


def test_a_vast_opendocument_sheet_is_refused_before_it_is_unpacked(tmp_path):
    with pytest.raises(StudyRefusedError, match="lines, which is the limit"):
        read(tmp_path, {"births.ods": ods(10**9, Data=[["area", "2009"], ["01", 5]])})


def test_a_name_is_never_written_as_a_formula(tmp_path):
    write_workbook({"areas": pd.DataFrame({"area": ["01"], "name": ["=1+1"]})}, tmp_path / "areas.xlsx")
    row = openpyxl.load_workbook(tmp_path / "areas.xlsx")["areas"][2]
    assert [(cell.value, cell.data_type) for cell in row] == [("01", "s"), ("=1+1", "s")]


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("Évora\nSão João", "cp1252"),
        ("Łódź\nBiałystok", "cp1250"),
        ("Москва Новосибирская область", "cp1251"),
        ("東京都\nさいたま市\n北海道", "cp932"),
        ("Doña Ana", "utf-16-le"),
    ],
)
def test_an_unmarked_encoding_is_recognised(tmp_path, names, encoding):
    (tmp_path / "areas.csv.gz").write_bytes(gzip.compress(f"area\n{names}".encode(encoding)))
    assert read_text(tmp_path / "areas.csv.gz", []) == f"area\n{names}"


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        pytest.param("01;2009;1.234;\n02;2009;1.234.567;", 1234, id="by its column"),
        pytest.param("01;2009;1.234;0.5\n02;2009;5;", 1.234, id="by another column"),
        pytest.param("01;2009;1.230;\n02;2009;512;", 1230, id="by a trailing zero beside a whole number"),
    ],
)
def test_an_ambiguous_number_is_settled(tmp_path, rows, expected):
    study = read(tmp_path, {"migration.csv": f"area;year;net_migrants;in_migrants\n{rows}"})
    assert study.tables["migration"].rows["net_migrants"][0] == expected


def test_a_code_page_that_could_be_several_is_refused(tmp_path):
    with pytest.raises(StudyRefusedError, match="row 2: is not UTF-8, and its letters do not tell"):
        read(tmp_path, {"areas.csv": "area,name\n01,北京市\n02,上海市".encode("gbk")})


def test_a_name_of_the_users_own_is_spelled_one_way(tmp_path):
    settings = "scenario,setting,value\nHIGH,open_age,50\nhigh,method,mmwd\nhigh,migration,none"
    assert set(read(tmp_path, {"settings.csv": settings}).tables["settings"].rows["scenario"]) == {"high"}


def test_the_derived_tables_are_read_alike(tmp_path):
    changes = {
        "household_sizes.csv": "area;year;size;Count\n01;2010;1 person;\uff15\n01;2010;2 or more;7\n01;2010;Total;12",
        "households.csv": "scenario,area,year,households,headship_rate\n,01,2010,12,\nTotal,,,12,",
        "education.csv": "area,level,Men 2010,Women 2010\n1,0,3,4",
    }
    loaded = tables(read(tmp_path, changes))
    assert [row[3:5] for row in loaded["household_sizes"]] == [("1", 5), ("2+", 7)]
    assert len(loaded["households"]) == 1
    assert [row[:7] for row in loaded["education"]] == [
        ("01", 2010, None, "female", None, 0, 4),
        ("01", 2010, None, "male", None, 0, 3),
    ]


def test_a_printed_life_table_is_read_by_its_symbols(tmp_path):
    study = read(tmp_path, {"life_tables.csv": "area,year,sex,x,qx,lx,Lx\nS,2010,,0,0.1,100,95\nS,2010,,1+,1,90,6000"})
    rows = study.tables["life_tables"].rows
    assert (list(rows["person_years"]), "survivors" in rows) == ([95, 6000], False)


def events(tmp_path, name, text):
    study = read(tmp_path, {f"{name}.csv": text})
    columns = text.partition("\n")[0].split(",")[2:]
    rows = study.tables[name].rows[columns].astype(object)
    warnings = [(note.code, note.area) for note in study.notes if note.code.startswith(("unknown", "total_"))]
    return rows.where(rows.notna(), None).to_numpy().tolist(), warnings


def test_what_a_total_leaves_is_shared_among_its_unknown_parts(tmp_path):
    text = "area,year,age,deaths\n01,2009,0-9,Suppressed\n01,2009,10-49,:\n01,2009,50+,30\n01,2009,Total,38"
    assert events(tmp_path, "deaths", text) == ([["0-9", 4], ["10-49", 4], ["50+", 30]], [("unknown_shared", "01")])


@pytest.mark.parametrize("total", [20, 900], ids=["under its known parts", "far over them"])
def test_a_total_that_cannot_be_shared_stands_alone(tmp_path, total):
    text = f"area,year,age,deaths\n01,2009,0-9,:\n01,2009,10-49,:\n01,2009,50+,30\n01,2009,Total,{total}"
    assert events(tmp_path, "deaths", text) == ([[None, total]], [("unknown_set_aside", "01")])


def test_a_breakdown_with_an_unknown_part_and_no_total_is_set_aside(tmp_path):
    text = "area,year,sex,births\n01,2008,male,5\n01,2008,female,6\n01,2009,male,7\n01,2009,female,Suppressed"
    assert events(tmp_path, "births", text) == ([["male", 5], ["female", 6]], [("unknown_set_aside", "01")])


def test_one_stream_does_not_pass_for_all_migration(tmp_path):
    text = "area,year,stream,net_migrants\n01,2009,domestic,:\n01,2009,international,3\n02,2009,domestic,-4"
    assert events(tmp_path, "migration", text) == ([["domestic", -4]], [("unknown_set_aside", "01")])


def test_a_total_a_little_over_its_parts_gives_the_level(tmp_path):
    text = "area,year,sex,births\n01,2009,male,50\n01,2009,female,49\n01,2009,Total,100"
    assert events(tmp_path, "births", text) == ([["male", 50], ["female", 49], [None, 100]], [("total_differs", "01")])


def test_a_total_of_areas_that_differs_is_reported_and_not_used(tmp_path):
    text = "area,year,births\n01,2009,5\n02,2009,6\nTotal,2009,20"
    assert events(tmp_path, "births", text) == ([[5], [6]], [("total_differs", None)])


def test_a_column_that_adds_up_the_years_is_checked(tmp_path):
    study = read(tmp_path, {"births.csv": "area,2008,2009,Total\n01,1,2,3\n02,1,2,9"})
    assert list(study.tables["births"].rows["births"]) == [1, 2, 1, 2]
    [warning] = [note.message for note in study.notes if note.severity == "warning"]
    assert "row 3: the total of births is 9, but its parts add up to 3" in warning


def test_overlapping_and_combined_subgroups_are_left_out_of_a_total(tmp_path):
    subgroups = "subgroup,part_of,overlaps\na,ab,\nb,ab,\nab,,\nc,,\nh,,yes"
    counts = {"a": 1, "b": 2, "ab": 3, "c": 40, "h": 20, "Total": 43}
    births = "area,year,race,births\n" + "".join(f"01,2009,{group},{count}\n" for group, count in counts.items())
    study = read(tmp_path, {"subgroups.csv": subgroups, "births.csv": births})
    assert list(study.tables["births"].rows["subgroup"]) == ["a", "b", "ab", "c", "h"]
