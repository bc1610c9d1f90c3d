"""The small studies of ../shared/cases/method against the right values of its README, all in one build."""

import pytest

from support.studies import Study

ROOTED = ("area", "parent")


@pytest.fixture(scope="module")
def results(shared, tmp_path_factory):
    study = Study()
    for folder in sorted((shared / "cases/method").iterdir()):
        for table, rows in Study.read(folder).tables.items():
            for row in rows:
                row |= {column: f"{folder.name}/{row[column]}" for column in ROOTED if row.get(column)}
                if row not in study.tables[table][:20]:
                    study.add(table, **row)
    return study.build(tmp_path_factory.mktemp("cases"))


def totals(results, case, year=2050, scenario="base"):
    query = """
        select sum(population) from population where scenario = ? and year = ? and starts_with(area, ?)
        group by area order by 1
    """
    return results.column(query, scenario, year, case)


@pytest.mark.parametrize(
    ("case", "right"),
    [
        ("boom-town-explodes", [21_700, 22_600]),
        ("prison-counted-twice", [9800, 9800]),
        ("prison-not-declared", [7776, 9776]),
        ("disaster-year-repeats", [14_600]),
    ],
)
def test_the_total_of_2050(results, case, right):
    assert totals(results, case) == pytest.approx(right, rel=0.05)


def test_the_retirement_village_stays(results):
    [size] = totals(results, "retirement-village-empties")
    assert 750 <= size <= 945


def test_totals_for_each_decade_are_spread(results):
    assert sum(totals(results, "control-total-dates", 2025, "decades")) == pytest.approx(82_800, rel=0.005)


@pytest.mark.parametrize("method", ["sewrpc", "mmwd"])
def test_half_migration(results, method):
    query = "select sum(net_migrants) from components where scenario = ? and year = 2020 and area like 'half-%'"
    assert results.value(query, f"{method}_half") == pytest.approx(750, rel=0.05)


@pytest.mark.parametrize(
    ("case", "code"),
    [
        ("prison-not-declared", "standing_peak_changed"),
        ("disaster-year-repeats", "one_off_set_aside"),
        ("migration-contradicts-censuses", "migration_contradicts_counts"),
    ],
)
def test_the_warning(results, case, code):
    query = "select code from findings where scenario = 'base' and severity = 'warning' and starts_with(area, ?)"
    assert code in results.column(query, case)
