"""How rows for subgroups, combined groups and overlapping groups are read. Subgroups need a study of their own."""

import pytest

from rules.cases import Area, flat
from support.studies import Study


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    study = Study()
    study.set(method="wisconsin", launch_year=2010, horizon_year=2015, thin_count=0)
    study.set("closed", migration="none")
    for migration in ("targets", "rates", "counts"):
        study.set(migration, migration=migration, migration_loss_limit=1, migration_gain_limit=10)
    study.add("subgroups", subgroup="white")
    study.add("subgroups", subgroup="nonwhite")
    study.add("subgroups", subgroup="black", part_of="nonwhite")
    study.add("subgroups", subgroup="other", part_of="nonwhite")
    study.add("subgroups", subgroup="hispanic", overlaps="yes")

    def counted(area):
        for subgroup, size in {"white": 600, "black": 300, "other": 100, "hispanic": 200}.items():
            area.count(flat(size), subgroup=subgroup)
        return area

    counted(Area(study, "subtotal")).count(flat(400), subgroup="nonwhite")
    counted(Area(study, "total")).add("population", year=2010, population=84_000)
    counted(Area(study, "state")).child("lumped").count(flat(500))

    area = counted(Area(study, "assumed")).assume("survival_ratio", 0.9, 2010)
    area.assume("survival_ratio", 0.8, 2010, subgroup="nonwhite").assume("survival_ratio", 0.7, 2010, subgroup="other")
    area = counted(Area(study, "transfers"))
    area.assume("transfer_rate", 0.1, 2010, subgroup="black", to_subgroup="other", age="50-54")
    area.assume("fertility_rate", 0, 2010).assume("fertility_rate", 0.06, 2010, subgroup="white")
    area.assume("birth_share", 0.25, 2010, subgroup="white", to_subgroup="other")

    # The same past, in which a twentieth of each black cohort may or may not have become other.
    for name in ("unexplained", "explained"):
        area = counted(Area(study, name)).assume("survival_ratio", 1, 2010)
        for subgroup, size in {"white": 600, "black": 300, "other": 100, "hispanic": 200}.items():
            area.count(flat(size), 2005, subgroup=subgroup)
    area.assume("transfer_rate", 0.05, 2010, subgroup="black", to_subgroup="other")

    area = counted(Area(study, "some flows"))
    for subgroup, size in {"white": 500, "black": 300, "other": 100, "hispanic": 200}.items():
        area.count(flat(size), 2005, subgroup=subgroup)
    area.add("migration", year=2009, subgroup="other", in_migrants=30, out_migrants=10)
    study.set("counts", migration_source="recorded")
    return study.build(tmp_path_factory.mktemp("subgroups"))


def by_subgroup(results, value, table, area, age):
    query = f"""
        select subgroup, {value} from {table}
        where scenario = 'closed' and area = ? and year = 2010 and sex = 'male' and age_from = ?
    """
    return results.mapping(query, area, age)


@pytest.mark.parametrize(("area", "factor"), [("subtotal", 1), ("total", 2), ("state/lumped", 0.5)])
def test_combined_and_overlapping_groups_stay_out_of_totals_and_results(results, area, factor):
    expected = {"white": 600 * factor, "black": 300 * factor, "other": 100 * factor}
    assert by_subgroup(results, "population", "population", area, 50) == pytest.approx(expected)


def test_a_subgroups_rate_beats_its_combined_groups_which_beats_everyones(results):
    survival = by_subgroup(results, "1 - deaths / start_population", "components", "assumed", 50)
    assert survival == pytest.approx({"white": 0.9, "black": 0.8, "other": 0.7})


def test_transfers_move_a_share_of_the_cohort(results):
    transfers = by_subgroup(results, "transfers", "components", "transfers", 50)
    assert transfers == pytest.approx({"white": 0, "black": -30, "other": 30})


def test_a_share_of_babies_joins_another_subgroup(results):
    shares = by_subgroup(results, "births / sum(births) over ()", "components", "transfers", 0)
    assert shares == pytest.approx({"white": 0.75, "black": 0, "other": 0.25})


@pytest.mark.parametrize("migration", ["rates", "counts"])
def test_transfers_that_the_residual_holds_are_not_counted_twice_at_any_age(results, migration):
    query = """
        select subgroup, age_from, net_migrants + transfers * (age_from > 0)::int from components
        where scenario = ? and area = ? and sex = 'male' and age_from in (0, 30)
    """
    unexplained, explained = (results.mapping(query, migration, area) for area in ("unexplained", "explained"))
    # Counted twice, 15 more would leave each black cohort.
    assert explained == pytest.approx(unexplained, abs=1.5)


@pytest.mark.parametrize("migration", ["targets", "rates", "counts"])
def test_transfers_that_the_residual_holds_are_not_counted_twice_in_total(results, migration):
    """Under targets only the total holds, since two K then rescales each age's migrants."""
    query = """
        select subgroup, sum(net_migrants + transfers * (age_from > 0)::int) from components
        where scenario = ? and area = ? and sex = 'male' group by subgroup
    """
    unexplained, explained = (results.mapping(query, migration, area) for area in ("unexplained", "explained"))
    # Counted twice, 315 more would leave the black group.
    assert explained == pytest.approx(unexplained, abs=1.5)


def test_a_subgroup_without_recorded_flows_keeps_its_residual(results):
    query = "select subgroup, sum({}) from components where scenario = 'counts' and area = 'some flows' group by 1"
    arrivals, net = (results.mapping(query.format(column)) for column in ("in_migrants", "net_migrants"))
    assert arrivals == {"white": None, "black": None, "other": pytest.approx(150)}
    residual = results.value("""
        select sum(net_migrants) from base.history_cohorts
        where scenario = 'counts' and area = 'some flows' and subgroup = 'white'
    """)
    assert net["white"] == pytest.approx(residual)
