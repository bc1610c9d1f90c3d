import pytest

from importers import agency

AGES = ("Y_LT1", "Y1", "Y2", "Y_OPEN")
LABELS = ("Less than 1 year", "1 year", "Open-ended age class")


def population(folder, cells, name="estat_demo_r_d2jan.tsv"):
    """Each area has its cell at every age and sex in 2020, beside totals that must not be added."""
    rows = {}
    for geo, cell in cells.items():
        rows |= {f"A,NR,{sex},{age},{geo}": [f"{cell} p"] for sex in "MF" for age in AGES}
        rows |= {f"A,NR,{sex},TOTAL,{geo}": [4 * cell] for sex in "MF"}
        rows |= {f"A,NR,T,{age},{geo}": [2 * cell] for age in AGES}
    return agency.eurostat_tsv(folder / name, "freq,unit,sex,age,geo", [2020], rows)


def labelled(path, cells):
    rows = [
        [sex, geo, 2020, age, "Number", f"{cell:,}", ""]
        for geo, cell in cells.items()
        for sex in ("Males", "Females")
        for age in LABELS
    ]
    return agency.write(path, [["SEX", "GEO", "TIME", "AGE", "UNIT", "Value", "Flag and Footnotes"], *rows])


def test_regions_nest_and_groups_of_countries_are_left_out(study, tmp_path):
    said = study.run(
        population(tmp_path, {"EU27_2020": 900, "EEA31": 950, "EE": 5, "SI": 30, "SI0": 30, "SI03": 10, "SI04": 20})
    )
    assert study.table("areas").set_index("area")["parent"].to_dict() == {
        "EE": "",
        "SI": "",
        "SI0": "SI",
        "SI03": "SI0",
        "SI04": "SI0",
    }
    assert study.rows("population", "area == 'SI03' and sex == 'male'") == [
        ("SI03", 2020, "male", age, 10) for age in ("0", "1", "2", "3+")
    ]
    assert "flagged 'p' (provisional), taken as they are (40)" in said
    assert study.settings()["reference_month"] == "1"


def test_a_country_that_is_not_wholly_there_is_a_reference(study, tmp_path):
    study.run(population(tmp_path, {"SI": 30, "SI03": 10, "SI04": 20, "HR": 70}), "--area", "si04")
    assert study.rows("areas") == [("SI", "Slovenia", "", "country", "yes"), ("SI04", "", "SI", "NUTS 2", "no")]


@pytest.mark.parametrize("withheld", [": c", ": @C", ":@C"])
def test_an_unknown_age_spoils_the_ages_and_not_the_total(study, tmp_path, withheld):
    known = {
        "Y_LT1": ["5", "5", "5"],
        "Y1": ["5", ": ", withheld],
        "Y_OPEN": ["5", "10", "5"],
        "TOTAL": ["16", "15", "15"],
    }
    rows = {f"{sex},{age},SI": values for sex in "MF" for age, values in known.items()}
    study.run(agency.eurostat_tsv(tmp_path / "demo_pjan.tsv", "sex,age,geo", [2020, 2019, 2018], rows))
    assert [(row[1], *row[3:]) for row in study.rows("population", "sex == 'male'")] == [
        (2018, "", 15),
        *[(2019, "0", 5), (2019, "1+", 10)],
        *[(2020, "0", 5), (2020, "1", 5), (2020, "2+", 5), (2020, "", 16)],
    ]


def test_a_confidential_age_in_sdmx_does_not_lower_the_open_age(study, tmp_path):
    header = ["DATAFLOW", "freq", "unit", "age", "sex", "geo", "TIME_PERIOD", "OBS_VALUE", "OBS_FLAG", "CONF_STATUS"]
    cells = {"Y_LT1": (5, "", ""), "Y1": ("", "", "C"), "Y_OPEN": (5, "", ""), "TOTAL": (15, "", "")}
    rows = [["ESTAT:DEMO_PJAN(1.0)", "A", "NR", age, sex, "SI", 2020, *cells[age]] for sex in "MF" for age in cells]
    study.run(agency.write(tmp_path / "data.csv", [header, *rows]))
    assert study.table("population")["population"].tolist() == [15, 15]


def test_countries_are_known_by_eurostats_labels(study, tmp_path):
    names = {"Slovenia": 3, "Bosnia and Herzegovina": 4, "Kosovo*": 5, "Türkiye": 6}
    study.run(labelled(tmp_path / "demo_pjan_1_Data.csv", names))
    assert study.table("population").groupby("area")["population"].max().to_dict() == {
        "SI": 3,
        "BA": 4,
        "XK": 5,
        "TR": 6,
    }


def test_labels_serve_as_codes_from_one_import_to_the_next(study, tmp_path):
    study.run(labelled(tmp_path / "demo_r_d2jan_1_Data.csv", {"Slovenia": 3000, "East": 1000, "West": 2000}))
    study.run(labelled(tmp_path / "demo_r_magec_1_Data.csv", {"Slovenia": 3, "East": 1, "West": 2}), "--area", "SI")
    assert study.table("areas").set_index("area")["parent"].to_dict() == {"SI": "", "East": "SI", "West": "SI"}
    assert study.table("deaths").groupby("area")["deaths"].sum().to_dict() == {"SI": 18, "East": 6, "West": 12}
    assert study.table("population", "area == 'West'")["population"].sum() == 12000


@pytest.mark.parametrize(
    ("name", "cells", "cause"),
    [
        ("data.csv", {"Slovenia": 3}, "do not say what it counts"),
        ("lfst_r_lfp2act.csv", {"Slovenia": 3}, "labour force survey"),
        ("demo_r_d2jan.csv", {"East": 3}, "download it again with codes"),
        ("demo_r_d2jan.csv", {"Slovenia": 3, "All of it": 3, "East": 1}, "some lie within others"),
    ],
)
def test_what_labels_leave_open_is_refused(study, tmp_path, name, cells, cause):
    assert cause in study.refuse(labelled(tmp_path / name, cells))


def test_arrivals_and_departures_are_joined(study, tmp_path):
    def moves(name, years, cell):
        ages = {"Y_LT1": cell, "Y_GE1": 2 * cell, "UNK": 1, "TOTAL": 3 * cell + 1}
        rows = {f"{age},REACH,{sex},SI": [value] * len(years) for sex in "MF" for age, value in ages.items()}
        return agency.eurostat_tsv(tmp_path / name, "age,agedef,sex,geo", years, rows)

    arrivals, departures = moves("migr_imm8.tsv", [2018, 2019], 10), moves("migr_emi2.tsv", [2018], 4)
    assert "in the same command" in study.refuse(arrivals)
    assert "only one direction is known (1)" in study.run(arrivals, departures)
    assert sorted(study.rows("migration", "sex == 'female'")) == [
        ("SI", 2018, "female", age, "international", *counts)
        for age, counts in {"": (31, 13), "0": (10, 4), "1+": (20, 8)}.items()
    ]


def test_fertility_takes_single_ages_over_their_groups(study, tmp_path):
    rates = {"TOTAL": 1.4, "Y15-19": 0.04, **{f"Y{age}": 0.04 for age in range(15, 50)}}
    rows = {f"{age},SI": [rate] for age, rate in rates.items()}
    study.run(agency.eurostat_tsv(tmp_path / "demo_frate.tsv", "age,geo", [2019], rows))
    sums = study.table("assumptions").groupby(["measure", "year", "year_to"])["value"].sum().to_dict()
    assert sums == pytest.approx({("fertility_rate", 2019, 2020): 1.4, ("total_fertility", 2019, 2020): 1.4})


def sdmx(folder, flow):
    header = ["DATAFLOW", "LAST UPDATE", "freq", "unit", "sex", "age", "geo", "TIME_PERIOD", "OBS_VALUE", "OBS_FLAG"]
    rows = [[flow, "01/01/24", "A", "NR", sex, age, "SI", 2020, 10, "p"] for sex in "MF" for age in AGES]
    return agency.write(folder / "download.csv", [header, *rows])


def test_sdmx_gives_what_the_bulk_file_gives(study, other_study, tmp_path):
    study.run(sdmx(tmp_path, "ESTAT:DEMO_PJAN(1.0)"))
    other_study.run(population(tmp_path, {"SI": 10}))
    assert study.rows("population") == other_study.rows("population")
    assert "only Eurostat's codes" in study.refuse(sdmx(tmp_path, "XX:PEOPLE(1.0)"))
