"""Headers and labels that have to be understood whole: times, ages, sexes and units."""

import pytest

from cohortcast.study import StudyRefusedError, read_study
from cohortcast.study.ages import parse_age
from cohortcast.study.values import parse_sex
from small_study import write_small_study
from support.workbooks import workbook


def read(folder, name, text, *columns, **others):
    study = read_study(write_small_study(folder, {f"{name}.csv": text} | others))
    rows = study.tables[name].rows.reindex(columns=columns).astype(object)
    codes = ("date_assumed", "figures_scaled", "numbers_unused", "ages_single")
    warnings = [note.code for note in study.notes if note.severity == "warning" and note.code in codes]
    return rows.where(rows.notna(), None).to_numpy().tolist(), warnings


@pytest.mark.parametrize(
    "header",
    [
        *(
            "2009 Census",
            "Census 2009",
            "2009p",
            "2009a",
            "2009 (p)",
            "2009 (1)",
            "2009[a]",
            "2009¹",
            "2009*",
            "2009 1/",
        ),
        *("2009 (provisional)", "2009-12-31", "31/12/2009", "1 January 2009", "Dec 31 2009", "Births 2009 est."),
    ],
)
def test_a_year_with_trimmings_is_a_year(tmp_path, header):
    found = read(tmp_path, "births", f"area,2008,{header}\n01,1,2", "year", "mother_age", "births")
    assert found == ([[2008, None, 1], [2009, None, 2]], [])


@pytest.mark.parametrize(
    ("title", "headers", "bounds", "warnings"),
    [
        ("", "2007-08,2008-09", "2007-07 2008-07 2009-07", ["date_assumed"]),
        ("", "1999/00,2000/2001", "1999-07 2000-07 2001-07", ["date_assumed"]),
        ("Years from 1 April to 31 March", "2007/08,FY 2008-09", "2007-04 2008-04 2009-04", []),
        ("Year ending September", "FY2008,FY2009", "2007-10 2008-10 2009-10", []),
        ("", "2008-06-30,2009-06-30", "2007-07 2008-07 2009-07", []),
        ("", "2000-2004,2005-2009", "2000-01 2005-01 2010-01", []),
        ("", "2009 Q3,2009Q4", "2009-07 2009-10 2010-01", []),
        ("", "2009-10,2009-11", "2009-10 2009-11 2009-12", []),
    ],
)
def test_periods(tmp_path, title, headers, bounds, warnings):
    first, middle, last = (f"{month}-01" for month in bounds.split())
    found = read(tmp_path, "deaths", f"{title}\narea,{headers}\n01,1,2", "period_start", "period_end", "age")
    assert found == ([[first, middle, None], [middle, last, None]], warnings)


def test_a_fiscal_year_may_run_down_the_file(tmp_path):
    found = read(tmp_path, "deaths", "area,year,deaths\n01,2007-08,1\n01,2009,2", "year", "period_start")
    assert found == ([[None, "2007-07-01"], [2009, None]], ["date_assumed"])


@pytest.mark.parametrize(("month", "warnings"), [(4, []), (1, ["date_assumed"])])
def test_the_date_of_a_count_is_held_against_the_reference_month(tmp_path, month, warnings):
    settings = {"settings.csv": f"+,reference_month,{month}"}
    assert read(tmp_path, "adjustments", "area,2010-04-01\n01,1", "year", **settings) == ([[2010]], warnings)


@pytest.mark.parametrize("headers", ["2009-0-9,2009-10-14", "2009 0-9,2009_10-14", "Deaths 0-9 2009,2009 10 to 14 (1)"])
def test_a_year_and_an_age_are_still_both_read(tmp_path, headers):
    assert read(tmp_path, "deaths", f"area,{headers}\n01,1,2", "year", "age") == ([[2009, "0-9"], [2009, "10-14"]], [])


@pytest.mark.parametrize("extra", ["2009 Census", "2008-2009", "Change", "2009 rate"])
def test_a_column_beside_the_years_is_named_and_not_refused(tmp_path, extra):
    assert read(tmp_path, "births", f"area,2008,2009,{extra}\n01,1,2,3", "births") == ([[1], [2]], ["numbers_unused"])


@pytest.mark.parametrize(("below", "meant"), [("75-84", "85+"), ("76-85", "86+")])
def test_over_85_follows_the_group_below(tmp_path, below, meant):
    assert read(tmp_path, "deaths", f"area,year,{below},Over 85\n01,2009,1,2", "age")[0] == [[below], [meant]]


@pytest.mark.parametrize(
    ("meant", "labels"),
    [
        ("0-4", "Moins de 5 ans|De 0 a 4 años|Menores de 5 años|0 a 4 anos|unter 5 Jahre|fino a 4 anni|. . 0 to 4"),
        ("5-9", "De 5 à 9 ans|5 bis unter 10 Jahre|von 5 bis 9 Jahren|da 5 a 9 anni|- 5 to 9 years"),
        ("0", "Menos de 1 año|Menor de 1 ano|moins de 1 an|meno di 1 anno|0-Jährige"),
        ("85+", "85 ans ou plus|85 y más años|85 años y más|85 anos ou mais|85 e mais anos|ab 85|85 anni e oltre"),
        ("85+", "85 Jahre und älter|Más de 84 años|85 e più"),
    ],
)
def test_ages_in_other_languages(meant, labels):
    assert {parse_age(label) for label in labels.split("|")} == {meant}


def test_sexes_in_other_languages():
    assert set(map(parse_sex, ["Homme", "Masculin", "Varones", "Homens", "Männer", "Uomini"])) == {"male"}
    assert set(map(parse_sex, ["Féminin", "Mujer", "Mulheres", "Weiblich", "Donne", "Femenino"])) == {"female"}


def people(*ages):
    rows = [f"{area},2010,{sex},{age},1" for area in ("01", "02") for sex in "MF" for age in ages]
    return "\n".join(["area,year,sex,age,population", *rows])


@pytest.mark.parametrize(
    ("ages", "meant"),
    [
        ((0, 1, *range(5, 51, 5)), ["0", "1-4", "5-9", "45-49", "50+"]),
        ((*range(0, 50, 10), "50+"), ["0-9", "10-19", "20-29", "40-49", "50+"]),
    ],
)
def test_lower_bounds_are_groups_where_every_age_is_needed(tmp_path, ages, meant):
    labels = [age for [age] in read(tmp_path, "population", people(*ages), "age")[0]]
    assert [*labels[:3], *labels[-2:]] == meant


def test_a_missing_lower_bound_is_not_a_wider_group(tmp_path):
    with pytest.raises(StudyRefusedError, match="is missing"):
        read(tmp_path, "population", people(0, 5, 15, 20, 25, 30, 35, 40, 45, "50+"))


def test_lower_bounds_of_events_are_warned_of(tmp_path):
    text = "area,year,15,20,25,30\n01,2009,1,1,1,1"
    assert read(tmp_path, "births", text, "mother_age") == ([["15"], ["20"], ["25"], ["30"]], ["ages_single"])


@pytest.mark.parametrize(
    "text",
    [
        "Births (in thousands)\narea,year,births\n01,2009,0.007",
        "area,year,Births ('000)\n01,2009,0.007",
        "area,year,births\n,,thousands\n01,2009,0.007",
        "area,2009 (000s)\n01,0.007",
        "area,year,births\n01,2009,0.007\n\nUnit: thousand persons",
        "area,year,births\n01,2009,0.007\n(thousands)",
        "Naissances en milliers\narea;year;births\n01;2009;0,007",
        "area,year,births,UNIT_MULT\n01,2009,0.007,3",
        "area,year,births,scale\n01,2009,0.000007,Millions",
        "area,year,births,GDP (thousands),note\n01,2009,7,,Thousand Oaks",
    ],
)
def test_figures_in_thousands(tmp_path, text):
    assert read(tmp_path, "births", text, "births") == ([[7]], [])


def test_a_unit_applies_to_its_own_row_and_a_sheets_name_to_all(tmp_path):
    text = "area,year,births,unit\n01,2009,0.007,Thousands\n02,2009,8,Persons"
    assert read(tmp_path / "rows", "births", text, "births") == ([[7], [8]], [])
    book = workbook(**{"Births in thousands": [["area", 2009], ["01", 0.007]]})
    assert read(tmp_path / "sheet", "births", None, "births", **{"births.xlsx": book}) == ([[7]], [])


def test_years_under_another_heading_are_not_the_tables(tmp_path):
    text = "area,Number,,Rate,\n,2008,2009,2007,2009\n01,1,2,3,4"
    assert read(tmp_path, "births", text, "births") == ([[1], [2]], ["numbers_unused"])


@pytest.mark.parametrize(
    "text",
    [
        "area,year,births\n01,2009,7\n\nNote: originally published in thousands",
        "Births per 1000 people\narea,year,births\n01,2009,7",
        "area,year,births,unit\n01,2009,7,Percent",
    ],
)
def test_another_word_on_units_is_warned_of_and_multiplies_nothing(tmp_path, text):
    assert read(tmp_path, "births", text, "births") == ([[7]], ["figures_scaled"])


def test_a_study_of_one_area_needs_no_area_column(tmp_path):
    one = {
        "areas.csv": "area\nAlder",
        "population.csv": "age,Men 2010,Women 2010\n0-49,1,2\n50 years of age and over,3,4",
    }
    assert read(tmp_path, "births", "year,births\n2009,1\n,", "area", "births", **one) == ([["Alder", 1]], [])
    with pytest.raises(StudyRefusedError, match="'area': this column is required"):
        read(tmp_path / "several", "births", "year,births\n2009,1")
