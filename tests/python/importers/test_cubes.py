"""Invented files, written from each format's specification, and the real ones with their check values."""

import json

import pytest

AGES = ("0-14 years", "15-64 years", "65 years or older")
# By area, sex and age. The country is the sum of its two regions.
PEOPLE = [30, 70, 20, 31, 72, 27, 10, 30, 5, 11, 30, 9, 20, 40, 15, 20, 42, 18]
EAST = [
    *[("female", "0-14", 11), ("female", "15-64", 30), ("female", "65+", 9)],
    *[("male", "0-14", 10), ("male", "15-64", 30), ("male", "65+", 5)],
]


def text(folder, name, content, encoding="utf-8"):
    (folder / name).write_bytes(content.encode(encoding))
    return folder / name


def json_stat(folder, values=PEOPLE, title="Population, by region, sex, age and year", extra=None, **more):
    dimensions = {
        "Region": ("region", {"0": "The whole country", "01": "East", "02": "West"}),
        "Kjonn": ("sex", {"1": "Males", "2": "Females"}),
        "Alder": ("age", dict(zip("abc", AGES, strict=True))),
        **(extra or {}),
        "ContentsCode": ("contents", {"Personer1": "Persons"}),
        "Tid": ("year", {"2024": "2024"}),
    }
    dataset = {
        "class": "dataset",
        "label": title,
        "source": "Statistics Norway",
        "id": list(dimensions),
        "size": [len(labels) for _, labels in dimensions.values()],
        "role": {"time": ["Tid"], "metric": ["ContentsCode"], "geo": ["Region"]},
        "dimension": {
            key: {"label": name, "category": {"index": {code: at for at, code in enumerate(labels)}, "label": labels}}
            for key, (name, labels) in dimensions.items()
        },
        "value": values,
    }
    return text(folder, "table.json", json.dumps(dataset | more))


def pc_axis(folder, values=PEOPLE, unit="persons", end=";"):
    ages = ",".join(f'"{age}"' for age in AGES)
    content = f"""CHARSET="ANSI";
MATRIX="POP1";
TITLE="Population 31 December by region, sex, age and year";
UNITS="{unit}";
SOURCE="Statistics Sweden";
STUB="region","sex";
HEADING="age","year";
VALUES("region")="00 Sweden","01 Öst","02 Väst";
VALUES("sex")="men",
"women";
VALUES("age")={ages};
VALUES("year")="2023";
CODES("region")="00","01","02";
DATA=
{" ".join(map(str, values))}{end}
"""
    return text(folder, "pop1.px", content, "cp1252")


def cells(study, area, year):
    return sorted(row[2:] for row in study.rows("population", f"area == '{area}' and year == {year}"))


@pytest.mark.parametrize("values", [PEOPLE, {str(at): value for at, value in enumerate(PEOPLE)}])
def test_json_stat_has_its_last_dimension_changing_fastest(study, tmp_path, values):
    study.run(json_stat(tmp_path, values))
    assert cells(study, "01", 2024) == EAST
    assert study.parents() == {"NO": "", "01": "NO", "02": "NO"}


def test_a_count_of_new_years_eve_belongs_to_the_next_year(study, tmp_path):
    assert "31 December are dated 1 January of the next year" in study.run(pc_axis(tmp_path))
    assert cells(study, "01", 2024) == EAST
    assert study.table("areas", "area == '01'")[["name", "parent"]].to_numpy().tolist() == [["Öst", "SE"]]


def test_thousands_become_persons(study, tmp_path):
    study.run(pc_axis(tmp_path, unit="thousands"))
    assert cells(study, "01", 2024) == [(sex, age, 1000 * people) for sex, age, people in EAST]


def test_an_unknown_cell_is_not_nobody(study, tmp_path):
    said = study.run(pc_axis(tmp_path, [*PEOPLE[:-1], '".."']))
    assert "with no count that the study can use, are left out: 02" in said
    assert (cells(study, "01", 2024), cells(study, "02", 2024)) == (EAST, [])


def test_another_dimension_is_read_by_its_total(study, tmp_path):
    extra = {"Status": ("marital status", {"m": "Married", "t": "Total"})}
    said = study.run(json_stat(tmp_path, [cell for people in PEOPLE for cell in (people // 2, people)], extra=extra))
    assert "only the total is taken, and not 'Married'" in said
    assert cells(study, "01", 2024) == EAST


@pytest.mark.parametrize(
    ("write", "changes", "cause"),
    [
        (json_stat, {"values": PEOPLE[:-1]}, "has 17 values where its dimensions call for 18"),
        (json_stat, {"values": [-1, *PEOPLE[1:]]}, "row 1: a count of population is negative"),
        (json_stat, {"title": "Immigrant population, by region"}, "counts only some"),
        (json_stat, {"title": "Dwellings, by region"}, "not known as a count of people"),
        (json_stat, {"extra": {"Status": ("marital status", {"m": "Married"})}}, "has no total of 'marital status'"),
        (json_stat, {"dimension": {}}, "is not JSON-stat as specified"),
        (pc_axis, {"end": ""}, "do not end with a semicolon"),
        (pc_axis, {"unit": "per cent"}, "a study needs numbers of people"),
        (pc_axis, {"values": ["many", *PEOPLE[1:]]}, "is not a number"),
    ],
)
def test_a_cube_that_is_damaged_or_counts_something_else_is_refused(study, tmp_path, write, changes, cause):
    assert cause in study.refuse(write(tmp_path, **changes))


def canadian(folder, sexes=("Total - gender", "Men+", "Women+"), total=60):
    header = (
        "REF_DATE,GEO,DGUID,Gender,Age group,UOM,UOM_ID,SCALAR_FACTOR,SCALAR_ID,VECTOR,COORDINATE,VALUE,STATUS,SYMBOL"
    )
    ages = {"All ages": total, "0 to 4 years": 10, "5 to 64 years": 30, "65 years and older": 20, "Median age": 40.5}
    rows = [
        f"2024,Yukon,2021A000260,{sex},{age},{'Years' if 'Median' in age else 'Persons'},249,units,0,v1,1.1,"
        f"{people * (2 if 'Total' in sex else 1)},,"
        for sex in sexes
        for age, people in ages.items()
    ]
    return text(folder, "17100005.csv", "\n".join([header, *rows]))


def test_canadas_genders_are_sexes_and_its_median_age_is_no_count(study, tmp_path):
    study.run(canadian(tmp_path))
    by_age = {"0-4": 10, "5-64": 30, "65+": 20}
    assert cells(study, "60", 2024) == [(sex, *cell) for sex in ("female", "male") for cell in by_age.items()]


def test_ages_without_sexes_are_kept_as_they_are(study, tmp_path):
    study.run(canadian(tmp_path, ["Total - gender"]))
    assert study.table("population")[["age", "population"]].to_numpy().tolist() == [
        ["0-4", 20],
        ["5-64", 60],
        ["65+", 40],
    ]


@pytest.mark.parametrize(
    ("changes", "cause"), [({"sexes": ["Men+"]}, "would pass for everyone"), ({"total": 90}, "but their total is 90")]
)
def test_a_part_never_passes_for_the_whole(study, tmp_path, changes, cause):
    assert cause in study.refuse(canadian(tmp_path, **changes))


def test_the_hmd_counts_after_a_change_of_territory(study, tmp_path):
    rows = [
        f"{year} {age} {women} {women + 1} {2 * women + 1}"
        for year, women in {"2019-": 5, "2019+": 7}.items()
        for age in ("0", "1", "2+")
    ]
    lines = ["Estonia, Population size (1-year)\tLast modified: 1 Jan 2020", "", "Year Age Female Male Total", *rows]
    study.run(text(tmp_path, "Population.txt", "\n".join(lines)))
    assert study.table("population").groupby("sex")["population"].sum().to_dict() == {"female": 21, "male": 24}


def test_both_forms_of_genesis_agree(study, other_study, tmp_path):
    counts = {"unter 1 Jahr": (3, 4), "1 bis unter 65 Jahre": (50, 51), "65 Jahre und mehr": (10, 12)}
    printed = [
        *("GENESIS-Tabelle: 12411-0013", "Bevölkerung: Bundesländer, Stichtag, Geschlecht, Altersjahre;;;"),
        *("Bevölkerungsstand (Anzahl);;;", ";;Bremen;", ";;männlich;weiblich"),
        *(f"31.12.2023;{age};{men};{women}" for age, (men, women) in counts.items()),
        "__________",
    ]
    parts = ("code", "label", "attribute_code", "attribute_label")
    header = ["statistics_label;time", *(f"{n}_variable_{part}" for n in (1, 2, 3) for part in parts)]
    flat = [";".join([*header, "value;value_unit;value_variable_label"])] + [
        f"Fortschreibung des Bevölkerungsstandes;2023-12-31;DLAND;Bundesländer;04;Bremen;GES;Geschlecht;G;{sex};"
        f"ALT;Altersjahre;A;{age};{people};Anzahl;Bevölkerungsstand"
        for age, pair in counts.items()
        for sex, people in zip(("männlich", "weiblich"), pair, strict=True)
    ]
    study.run(text(tmp_path, "printed.csv", "\n".join(printed), "cp1252"))
    other_study.run(text(tmp_path, "flat.csv", "\n".join(flat)))
    assert cells(study, "04", 2024)[:3] == [("female", "0", 4), ("female", "1-64", 51), ("female", "65+", 12)]
    assert study.rows("population") == other_study.rows("population")


def test_the_ons_gives_events_from_july_to_june_by_the_age_reached(study, tmp_path):
    header = "ladcode21,laname21,country,sex,age,population_2020,population_2021,births_2021,deaths_2021"
    rows = [f"E06000001,Town,E,{sex},{age},100,101,{99 * (age == 0)},{sex}" for sex in (1, 2) for age in range(91)]
    study.run(text(tmp_path, "MYEB2.csv", "\n".join([header, *rows])))
    assert cells(study, "E06000001", 2021)[-1] == ("male", "90+", 101)
    deaths = study.table("deaths").groupby(["period_start", "sex"])["deaths"].sum()
    assert deaths.to_dict() == {("2020-07-01", "female"): 182, ("2020-07-01", "male"): 91}
    assert study.table("deaths")["cohort_age"].nunique() == 91
    assert study.table("births")["births"].sum() == 198


def test_the_ons_keeps_both_streams_of_migrants(study, tmp_path):
    header = "ladcode21,laname21,population_2021,internal_in_2021,internal_out_2021,international_net_2021"
    study.run(text(tmp_path, "MYEB3.csv", f"{header}\nE06000001,Town,9000,300,200,-7"))
    moves = study.table("migration")[["stream", "in_migrants", "out_migrants", "net_migrants"]].astype(str)
    assert sorted(moves.to_numpy().tolist()) == [["domestic", "300", "200", ""], ["international", "", "", "-7"]]


@pytest.mark.parametrize(
    ("pattern", "area", "year", "people"),
    [
        ("statcan/*database*", "35", 2020, 14_745_712),
        ("statcan/*eng*", "CA", 2025, 41_651_653),
        ("hmd/EST*", "EE", 2019, 1_324_883.08),
        ("ons/*", "UK", 2018, 66_435_550),
        ("destatis/*", "DE", 2020, 83_166_711),
        ("un/*", "947", 2023, 1_196_275_774),
        ("pc-axis/*", "GL", 2023, 56_609),
    ],
)
def test_real_cubes_give_their_check_values(study, shared, pattern, area, year, people):
    study.run(*(shared / "more-agency-files").glob(pattern))
    assert study.table("population", f"area == '{area}' and year == {year}")["population"].sum() == pytest.approx(
        people, abs=0.5
    )


def test_real_death_rates_give_their_check_value(study, shared):
    study.run(shared / "more-agency-files/hmd/ESP_Mx_1x1.txt")
    assert study.table("life_tables", "year == 2015 and sex == 'female' and age == '0'")["death_rate"].tolist() == [
        0.002424
    ]
