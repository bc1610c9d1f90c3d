"""NCHS's workbooks, the CBO's rates, and CDC WONDER's provisional periods.

All figures are invented. The titles of states' and groups' life tables, and the caveat of provisional deaths, are
written from the agencies' wording for want of a real sample.
"""

import pytest

from importers import agency

BIRTHS = "Provisional Natality, 2023 through Last Month"
DEATHS = "Provisional Mortality Statistics, 2018 through Last Week"
LIFE = [
    ["0\u20131", 0.1, 100000, 10000, 95000, 360000, 3.6],
    ["1\u20132", 0.1, 90000, 9000, 85000, 265000, 2.9],
    ["2 and over", 1, 81000, 81000, 180000, 180000, 2.2],
]


def life_table(folder, title, rows=LIFE):
    headings = [[f"Table 2. Life table for {title}"], ["Age", "qx", "lx", "dx", "Lx", "Tx", "ex"]]
    return agency.write(folder / "table.csv", [*headings, *rows, ["SOURCE: invented."]], "utf-8")


def mortality(folder, years, ages=range(120)):
    rows = [[year, age, sex, 25] for year in years for age in ages for sex in ("female", "male")]
    return agency.write(folder / "mortality.csv", [["year", "age", "sex", "deaths_per_1000_people"], *rows])


def fertility(folder, rate):
    places = {"all": rate, "foreign-born": 70}
    rows = [[2030, age, place, value] for age in range(14, 50) for place, value in places.items()]
    return agency.write(folder / "births.csv", [["year", "age", "place_of_birth", "births_per_1000_females"], *rows])


def provisional(folder, dataset, columns, rows, *footer):
    path = agency.wonder(folder / "provisional.txt", columns, rows, dataset=dataset)
    path.write_text(path.read_text() + "".join(f'"{line}"\n' for line in footer))
    return path


def periods(study, table):
    return study.table(table).reindex(columns=["year", "period_start", "period_end", table], fill_value="").astype(str)


@pytest.mark.parametrize(
    ("title", "who"),
    [
        ("males: United States, 2019", ("US", 2019, "male")),
        ("females: District of Columbia, 2021", ("11", 2021, "female")),
        ("the total population: United States, 1999\u20132001", ("US", 2000, "")),
    ],
)
def test_a_life_table_is_placed_by_its_title(study, tmp_path, title, who):
    study.run(life_table(tmp_path, title))
    assert study.rows("life_tables") == [("no", *who, *row) for row in [("0", 95000), ("1", 85000), ("2+", 180000)]]


@pytest.mark.parametrize(
    ("title", "rows", "cause"),
    [
        ("White, non-Hispanic males: United States, 2021", LIFE, "do not include white_non_hispanic"),
        ("the non-Hispanic Black population: United States, 2019", LIFE, "do not include black_non_hispanic"),
        ("males: Atlantis, 2019", LIFE, "'Atlantis' is not one of the 50 states"),
        ("males: Ohio, 2019", LIFE[:2], "lacks its last row"),
        ("males: Ohio, 2019", LIFE[::2], "row 4: age '2+' does not follow"),
        ("males: Ohio, 2019", [[*LIFE[0][:-1], 4.6], *LIFE[1:]], "its person-years give 3.60"),
    ],
)
def test_a_life_table_that_does_not_fit_is_refused(study, tmp_path, title, rows, cause):
    assert cause in study.refuse(life_table(tmp_path, title, rows))


def test_the_cbos_mortality_starts_after_the_pandemic_and_replaces_another_projection(study, tmp_path):
    said = study.run(mortality(tmp_path, [2022, 2023]), agency.ssa(tmp_path, "Alternative 2", [2023], 0.02))
    assert "the years to 2022 are left out" in said
    assert set(study.rows("life_tables", "age == '0'")) == {
        ("yes", "US", 2023, sex, "0", 0.025) for sex in ("male", "female")
    }


def test_the_cbos_fertility_is_that_of_all_women(study, tmp_path):
    study.run(fertility(tmp_path, 45))
    assert study.rows("assumptions") == [("US", 2030, 2031, str(age), "fertility_rate", 0.045) for age in range(14, 50)]


def test_damaged_rates_of_the_cbo_are_refused(study, tmp_path):
    assert "cannot be births per 1,000 women" in study.refuse(fertility(tmp_path, 0.045))
    assert "has no rows of 2031" in study.refuse(mortality(tmp_path, [2030, 2032]))
    assert "lacks rows for some age" in study.refuse(mortality(tmp_path, [2030], range(100)))


def test_deaths_end_on_the_day_of_the_caveat(study, tmp_path):
    rows = [["2024 (provisional)", 2024, 900], ["2025 (provisional and partial)", 2025, 200]]
    caveat = ["Caveats:", "7. Deaths occurring through March", "22, 2025 as of March 30, 2025."]
    study.run(provisional(tmp_path, DEATHS, ["Year", "Year Code", "Deaths"], rows, *caveat))
    assert periods(study, "deaths").values.tolist() == [
        ["2024", "", "", "900"],
        ["", "2025-01-01", "2025-03-23", "200"],
    ]


@pytest.mark.parametrize(
    ("columns", "rows", "through", "expected"),
    [
        (["Year"], [[2024, 90]], "December 31, 2024", ["2024", "", "", "90"]),
        (["Gender"], [["Male", 50], ["Female", 40]], "May 31, 2025", ["", "2023-01-01", "2025-06-01", "90"]),
        (["Month Code"], [["2025/01", 9], ["2025/02", 0]], "January 31, 2025", ["", "2025-01-01", "2025-02-01", "9"]),
    ],
)
def test_the_caveat_ends_any_kind_of_period(study, tmp_path, columns, rows, through, expected):
    study.run(provisional(tmp_path, BIRTHS, [*columns, "Births"], rows, f"3. Births occurring through {through} as of"))
    assert periods(study, "births").values.tolist() == [expected]


def test_without_its_caveat_the_last_provisional_year_is_left_out(study, tmp_path):
    path = provisional(tmp_path, BIRTHS, ["Year", "Births"], [[2024, 90], [2025, 50]], "Query Date: Sep 20, 2025")
    assert "may not be over left out" in study.run(path)
    assert study.rows("births") == [("US", 2024, 90)]


def test_nothing_is_left_of_a_year_that_the_same_file_once_gave_whole(study, tmp_path):
    for through in ("December 31", "July 31"):
        caveat = f"Births occurring through {through}, 2025"
        study.run(provisional(tmp_path, BIRTHS, ["Year", "Births"], [[2025, 70]], caveat))
    assert periods(study, "births").values.tolist() == [["", "2025-01-01", "2025-08-01", "70"]]


def test_real_files_give_their_check_values(study, shared):
    study.run(*(path for name in ("cbo", "nchs", "cdc-wonder") for path in shared.glob(f"more-agency-files/{name}/*")))
    births = study.table("births", "period_start == '2025-01-01' and period_end == '2025-08-01'")
    assert births["births"].sum() == 2_082_784
    assert set(study.table("births")["year"]) == {"2023", "2024", ""}
    person_years = study.table("life_tables", "year == 2021")["person_years"].astype(float)
    assert person_years.sum() / 100_000 == pytest.approx(76.37, abs=0.005)
    assert set(study.table("life_tables", "is_projected == 'yes'")["year"]) == set(range(2023, 2099))
    assert study.table("assumptions", "year == 2025")["value"].sum() == pytest.approx(1.6, abs=0.005)
