"""`compare`, on the example and on results that are small enough to work out by hand."""

import duckdb
import pytest

from cohortcast import RequestRefusedError, compare

TABLES = """
    create table population (area text);
    create table subgroups (subgroup text, name text, part_of text, kind text);
    create table run (kind text, name text, scenario text, value text, source text);
    create table areas (
        area text, name text, parent text, is_lowest boolean, sort_order int,
        level text, parent_name text, is_reference boolean
    );
    create table area_ancestors (area text, ancestor text, distance int);
    create table population_history (area text, year int, population double);
    create table population_totals (scenario text, area text, year int, population double);
    create table population_single_year as from population_totals;
    create table parent_population_single_year as from population_totals;
    create table component_totals (
        scenario text, area text, year int, births double, deaths double, net_migrants double, transfers double,
        adjustment double
    );
    insert into run values ('version', 'cohortcast', null, '1', 'build');
"""
ASSUMPTIONS = """
    create table scenario_assumptions as select
        'base' as scenario, 'a' as area, 2025 as year, 2030 as year_to, null as subgroup, 'male' as sex,
        20 as age_from, 24 as age_to, null as to_subgroup, 'extra_migrants' as measure, {} as value;
"""
# The launch population, and the births, deaths and net migrants of each year.
OLD = {"a": (1000, 20, 10, 5), "b": (500, 8, 6, -4)}
NEW = {"a": (1100, 15, 12, 10), "b": (450, 6, 7, -1)}


@pytest.fixture
def results(tmp_path):
    """Writes the results of a state S whose counties change by the same numbers each year."""

    def write(name, counties, launch=2020, horizon=2040, step=5, month=4, scenario="base", then=""):
        areas = {"S": tuple(map(sum, zip(*counties.values(), strict=True))), **counties}
        with duckdb.connect(tmp_path / f"{name}.duckdb") as connection:

            def add(table, *row):
                connection.execute(f"insert into {table} values ({', '.join('?' * len(row))})", row)

            connection.execute(f"""
                begin; {TABLES}
                create table scenarios as select
                    '{scenario}' as scenario, 'recommended' as method, {launch} as launch_year,
                    {horizon} as horizon_year, {step} as step_years, {month} as reference_month,
                    'targets' as migration, false as is_backtest, '{scenario}' as compare_with
            """)
            for setting, value in {"launch_year": launch, "step_years": step}.items():
                add("run", "setting", setting, scenario, value, "study")
            add("run", "input", "population.csv", None, f"{areas['S'][0]}", "build")
            for order, (area, (people, births, deaths, migrants)) in enumerate(areas.items()):
                parent = None if area == "S" else "S"
                add("areas", area, f"Place {area.lower()}", parent, bool(parent), order, None, None, False)
                for distance, ancestor in enumerate(filter(None, (area, parent))):
                    add("area_ancestors", area, ancestor, distance)
                add("population_history", area, launch, people)
                for year in range(launch, horizon + 1, step):
                    total = people + (year - launch) * (births - deaths + migrants)
                    add("population_totals", scenario, area, year, total)
                    if year < horizon:
                        add(
                            "component_totals",
                            scenario,
                            area,
                            year,
                            births * step,
                            deaths * step,
                            migrants * step,
                            0,
                            0,
                        )
            connection.execute(f"{then}; commit")
        return tmp_path / f"{name}.duckdb"

    return write


def differences(comparison):
    return pytest.approx(comparison.parts["difference"].to_dict())


def test_two_scenarios_differ_by_their_components(example, cohortcast):
    sums = """
        select sum(births), -sum(deaths), sum(net_migrants) from components
        where scenario = ? and area = '03003' and year < 2040
    """
    published = example.value("""
        select difference from scenario_differences where scenario = 'high_migration' and area = '03003' and year = 2040
    """)
    parts = compare("baseline", "high_migration", results=example.path, area="03003", year=2040).parts
    for side, scenario in {"old": "baseline", "new": "high_migration"}.items():
        assert parts.loc[["births", "deaths", "migration"], side].tolist() == pytest.approx(
            example.rows(sums, scenario)[0]
        )
    assert parts["difference"].sum() == pytest.approx(published)
    assert "timing" not in parts.index

    said = cohortcast(example, "compare", "baseline", "closed")
    assert "migration: targets -> none" in said
    table = said.split("Difference\n")[1].split("\n\n")[0].splitlines()
    *lines, total = (float(line.split()[-1].replace(",", "")) for line in table)
    assert sum(lines) == pytest.approx(total, abs=1e-6)


def test_an_earlier_launch_is_projected_to_the_later_one(results):
    old, new = results("old", OLD, launch=2017, horizon=2037, scenario="main"), results("new", NEW, step=1)
    comparison = compare(old, new, area="place a", year=2030)
    assert differences(comparison) == {"launch_population": 1100 - 1045, "births": -50, "deaths": -20, "migration": 50}
    assert comparison.parts["old"].sum() == pytest.approx(1000 + 13 * 15)
    assert "Nothing is published for 2030 in the old run" in " ".join(comparison.notes)
    assert set(comparison.changes.itertuples(index=False, name=None)) == {
        ("setting", "launch_year", "2017", "2020"),
        ("setting", "step_years", "5", "1"),
        ("count", "population in 2017", "1,000", None),
        ("count", "population in 2020", None, "1,100"),
        ("input", "population.csv", "1500", "1550"),
    }
    assert (compare(old, new).area, compare(old, new).year) == ("Place s (S)", 2037)


@pytest.mark.parametrize(("year", "years"), [(2020, 0), (2040, 19.75)])
def test_another_reference_month_has_a_line_of_its_own(results, year, years):
    comparison = compare(results("old", OLD), results("new", NEW, month=7), area="a", year=year)
    assert differences(comparison) == {
        "launch_population": 1100 - (1000 + 15 / 4),
        "births": -5 * years,
        "deaths": -2 * years,
        "migration": 5 * years,
        "reference_date": 13 / 4 if years else 15 / 4,
    }


def test_a_single_year_keeps_its_published_total(results):
    new = results("new", OLD, then="insert into population_single_year values ('base', 'a', 2022, 1037)")
    parts = compare(results("old", OLD), new, area="a", year=2022).parts
    assert parts["new"].to_dict() == pytest.approx(
        {"launch_population": 1000, "births": 40, "deaths": -20, "migration": 10, "timing": 7}
    )


def test_totals_alone_are_split_in_two(results):
    comparison = compare(results("old", OLD, then="delete from component_totals"), results("new", NEW))
    assert differences(comparison) == {"launch_population": 50, "change": 20 * (11 - 13)}
    assert "totals only in the old run" in comparison.notes[0]


def test_an_added_area_is_kept_out_of_the_components(results):
    comparison = compare(results("old", OLD), results("new", OLD | {"c": (200, 3, 1, 0)}))
    assert differences(comparison) == {
        **dict.fromkeys(("launch_population", "births", "deaths", "migration"), 0),
        "other_areas": 240,
    }
    assert ["only the new run holds Place c (c)" in warning for warning in comparison.warnings] == [True]


def test_merged_and_recoded_areas_are_the_same_ground(results):
    old = results("old", OLD)
    merged = compare(old, results("merged", {"ab": (1500, 30, 16, 1)}))
    assert differences(merged) == {"launch_population": 0, "births": 40, "deaths": 0, "migration": 0}
    assert merged.warnings == []
    recoded = compare(old, results("recoded", {"A": NEW["a"], "b": OLD["b"]}), area="A")
    assert recoded.parts.loc["births", "difference"] == pytest.approx(-100)
    assert recoded.warnings[0] == "Place a (A) is taken to be the Place a (a) of the old run."
    assert "2020 is counted as 1,000 in the old run and as 1,100 in the new run" in recoded.warnings[1]


def test_changed_assumptions_are_listed(results, cohortcast):
    old, new = (results(name, OLD, then=ASSUMPTIONS.format(value)) for name, value in (("old", 500), ("new", 2000)))
    said = cohortcast(None, "compare", old, new)
    assert "extra_migrants in Place a (a), 2025 to 2030, male, aged 20-24: 500 -> 2,000" in said
    assert "in 2040: the same" in said


@pytest.mark.parametrize(
    ("old", "asked", "cause"),
    [
        ({"launch": 2000, "horizon": 2015}, {}, "The two share no year"),
        ({"horizon": 2030}, {"year": 2035}, "Choose a year from 2020 to 2030"),
        ({"scenario": "main"}, {"scenario": "base"}, "Choose from: main. Name it with --old-scenario"),
        ({}, {"area": "b"}, r"Place b \(b\) is not projected in the new run.* Both have Place s \(S\)"),
        ({}, {"area": "c"}, r"Place c \(c\) is not projected in the old run"),
        ({}, {"area": "z"}, "There is no area 'z'"),
        ({"then": "delete from population_totals"}, {}, "No area has the same code or name"),
    ],
)
def test_what_cannot_be_compared_is_refused(results, old, asked, cause):
    with pytest.raises(RequestRefusedError, match=cause):
        compare(results("old", OLD, **old), results("new", {"a": NEW["a"], "c": NEW["b"]}), **asked)


def test_a_wrong_name_is_refused(example, cohortcast, tmp_path):
    assert "Choose from: baseline" in cohortcast(example, "compare", "baseline", "plant", exits=2)
    assert "There are no results in" in cohortcast(None, "compare", example.path, tmp_path, exits=2)
