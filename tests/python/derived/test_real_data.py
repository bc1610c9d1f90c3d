"""Barnet's official headship rates, and a backtest of education in Italy and Austria."""

import pandas as pd
import pytest

from support.studies import Study

COUNTRIES = ("Italy", "Austria")
LEVELS = {
    "Under 15": 0,
    "No Education": 0,
    "Incomplete Primary": 0,
    "Primary": 1,
    "Lower Secondary": 2,
    "Upper Secondary": 3,
    "Post Secondary": 4,
}


@pytest.fixture(scope="module")
def dclg(shared):
    """People and households by year, sex and age, summed over the three relationships that the rates are given for."""
    folder = shared / "agency-files" / "households"
    people, rates, institutions = (
        pd.read_csv(folder / f"dclg_{name}_barnet.csv") for name in ("hh_popn", "hh_repr_rates", "inst_popn")
    )
    rows = people.merge(rates).merge(institutions)
    return (
        pd.DataFrame(
            {
                "area": "Barnet",
                "year": rows["year"],
                "sex": rows["sex"].map({"F": "female", "M": "male"}),
                "age": rows["age-group"].str.replace("_", "-").str.replace("&", "+"),
                "members": rows["dclg-household-popn"],
                "residents": rows["dclg-institutional-popn"],
                "heads": rows["dclg-household-popn"] * rows["hh-repr-rates"],
            }
        )
        .groupby(["area", "year", "sex", "age"])
        .sum()
    )


@pytest.fixture(scope="module")
def barnet(dclg, tmp_path_factory):
    study = Study()
    study.set(launch_year=2011, horizon_year=2021, migration="none")
    study.add("areas", area="Barnet")
    study.extend("population", (dclg.members + dclg.residents).reset_index(name="population"))
    study.extend("group_quarters", dclg.residents.reset_index(name="population"))
    study.extend("households", (dclg.heads / dclg.members).reset_index(name="headship_rate"))
    return study.build(tmp_path_factory.mktemp("barnet"))


def test_barnets_rates_give_its_official_households(barnet):
    assert round(barnet.value("select households from summary_households where year = 2011")) == 136_379


def test_barnet_follows_its_official_future_rates(barnet, dclg):
    cell = "where year = 2021 and sex = 'female' and age_from = 40"
    official = dclg.loc["Barnet", :, "female", "40-44"]
    members = barnet.value(f"select population from population {cell}") - official.residents[2011]
    expected = members * official.heads[2021] / official.members[2021]
    assert barnet.value(f"select households from households {cell}") == pytest.approx(expected)


@pytest.fixture(scope="module")
def wittgenstein(shared):
    rows = pd.read_csv(shared / "agency-files" / "education" / "wcde_past_epop_subset.csv")
    rows = rows[rows.name.isin(COUNTRIES) & rows.education.isin(LEVELS)]
    rows = rows.assign(
        area=rows.name, sex=rows.sex.str.lower(), age=rows.age.str.replace("--", "-"), level=rows.education.map(LEVELS)
    )
    return (1000 * rows.groupby(["area", "year", "sex", "age", "level"]).epop.sum()).reset_index(name="population")


@pytest.fixture(scope="module")
def backtest(wittgenstein, tmp_path_factory):
    study = Study()
    study.set(launch_year=2000, horizon_year=2020, migration="none")
    for method in ("static", "dynamic"):
        study.set(method, education_method=method)
    study.set("annual", education_method="dynamic", step_years=1)
    for country in COUNTRIES:
        study.add("areas", area=country)
    people = wittgenstein.query("year == 2000").groupby(["area", "year", "sex", "age"]).population.sum()
    study.extend("population", people.reset_index())
    study.extend("education", wittgenstein)
    return study.build(tmp_path_factory.mktemp("wittgenstein"))


@pytest.mark.parametrize("country", COUNTRIES)
@pytest.mark.parametrize(("youngest", "oldest"), [(30, 64), (30, 44)], ids=["adults", "under 25 at the launch"])
def test_the_dynamic_model_is_closer_than_static_shares(backtest, wittgenstein, country, youngest, oldest):
    def shares(rows):
        cells = rows[rows.age_from.between(youngest, oldest)].pivot(
            index=["sex", "age_from"], columns="level", values="population"
        )
        return cells.div(cells.sum(axis=1), axis=0)

    def misplaced(method):
        query = "from education where scenario = ? and area = ? and year = 2020"
        return (shares(backtest.frame(query, method, country)) - observed).abs().sum(axis=1, skipna=False).mean() / 2

    rows = wittgenstein.query("area == @country and year == 2020")
    observed = shares(rows.assign(age_from=rows.age.str.extract(r"(\d+)", expand=False).astype(int)))
    static, dynamic = misplaced("static"), misplaced("dynamic")
    print(f"{country}, {youngest}-{oldest}: static {static:.1%}, dynamic {dynamic:.1%} at the wrong level")
    assert dynamic < static


@pytest.mark.parametrize("country", COUNTRIES)
def test_annual_steps_give_the_education_of_five_year_steps(backtest, country):
    query = """
        select sex, age_from // 5, level, sum(population) / sum(sum(population)) over (partition by sex, age_from // 5)
        from education
        where scenario = ? and area = ? and year = 2020 and age_from < 80
        group by sex, age_from // 5, level
    """
    annual, five_yearly = (backtest.mapping(query, scenario, country) for scenario in ("annual", "dynamic"))
    assert len(annual) == 2 * 16 * 5
    assert annual == pytest.approx(five_yearly, abs=0.002)
