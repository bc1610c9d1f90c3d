"""What the reader does for areas with totals only."""

import duckdb
import pytest

from cohortcast.runner.size import measure
from cohortcast.study import StudyRefusedError, read_study
from cohortcast.study.load import load_study
from small_study import POPULATION, write_small_study


def totals(tmp_path, areas, counts, **files):
    """A study with no ages, from `area,parent` and `area,year,population` in words."""
    files = {f"{name}.csv": text for name, text in files.items()} | {
        "areas.csv": "\n".join(["area,parent", *areas.split()]),
        "population.csv": "\n".join(["area,year,population", *counts.split()]),
    }
    return read_study(write_small_study(tmp_path, files))


def rest(study):
    rows = study.tables["population"].rows
    return {(row.area, row.year): row.population for row in rows.itertuples() if "-rest" in row.area}


def severities(study):
    return [note.severity for note in study.notes if note.code == "rest_added"]


def test_the_rest_has_the_remainder_wherever_all_were_counted(tmp_path):
    counts = "c,1990,800 c,2000,900 c,2010,1000 a,1990,90 a,2000,100 a,2005,150 a,2010,200 b,2000,50 b,2010,70"
    study = totals(tmp_path, "c, a,c b,c", counts)
    assert rest(study) == {("c-rest", 2000): 750, ("c-rest", 2010): 730}
    assert study.tables["areas"].rows.iloc[-1][["name", "parent"]].tolist() == ["Rest of c", "c"]
    assert severities(study) == ["info"]


@pytest.mark.parametrize(("county", "town"), [(10_000, 9700), (100, 75), (1000, 2000)])
def test_towns_that_are_near_their_parent_or_over_it_get_none(tmp_path, county, town):
    assert rest(totals(tmp_path, "c, a,c", f"c,2010,{county} a,2010,{town}")) == {}


def test_a_gap_among_many_towns_may_be_a_slip(tmp_path):
    areas = "c, " + " ".join(f"{town},c" for town in "vwxyz")
    study = totals(tmp_path, areas, "c,2010,6000 " + " ".join(f"{town},2010,1000" for town in "vwxyz"))
    assert (rest(study), severities(study)) == ({("c-rest", 2010): 1000}, ["warning"])


def test_each_level_gets_its_own_on_todays_boundaries_under_a_free_code(tmp_path):
    areas = "s, c,s s-rest,s a,c w,a"
    counts = "s,2000,4000 s,2010,5000 s-rest,2000,1 s-rest,2010,1 a,2000,900 a,2010,1000 old,2000,300 w,2010,400"
    study = totals(tmp_path, areas, counts, area_changes="old_area,area\nold,w")
    assert rest(study) == {
        **{("s-rest", 2000): 1, ("s-rest", 2010): 1},
        **{("s-rest_", 2000): 3099, ("s-rest_", 2010): 3999},
        **{("a-rest", 2000): 600, ("a-rest", 2010): 600},
    }


def test_counties_with_ages_are_not_towns(tmp_path):
    earlier = POPULATION.split("\n", 1)[1].replace("2010", "2000")
    files = {"areas.csv": "+03,S,", "population.csv": f"+{earlier}03,2010,,,50\nS,2010,,0-49,500\nS,2010,,50+,500"}
    assert rest(read_study(write_small_study(tmp_path, files))) == {}


@pytest.mark.parametrize(
    ("areas", "population", "launch"),
    [
        pytest.param("a,01,", "a,2010,,,46\na,2015,,,50", 2010, id="towns counted after their county"),
        pytest.param("a,01,\nb,a,\nc,b,", "c,2010,,,46\nc,2015,,,50", 2010, id="three levels below it"),
        pytest.param("", "S,2015,,0-49,70\nS,2015,,50+,70\n01,2015,,,50\n02,2015,,,90", 2010, id="counties with ages"),
    ],
)
def test_the_automatic_launch_is_the_last_count_by_age(tmp_path, areas, population, launch):
    study = read_study(write_small_study(tmp_path, {"areas.csv": f"+{areas}", "population.csv": f"+{population}"}))
    assert f"launch_year is not set: the launch is {launch}, the latest population." in study.outlook


def test_with_no_ages_the_launch_is_the_last_count_and_no_cohorts_are_expected(tmp_path):
    study = totals(tmp_path, "c, a,c", "a,2000,90 a,2010,100 c,2015,110")
    assert "launch_year is not set: the launch is 2010, the latest population." in study.outlook
    assert not [line for line in study.outlook if line.startswith("No ")]
    with duckdb.connect() as connection:
        load_study(study, connection)
        assert measure(connection).cohorts == 0


@pytest.mark.parametrize(("header", "name"), [("sxe,age", "sex"), ("sex,aeg", "age"), ("sex,", "age")])
def test_sexes_or_ages_under_another_header_are_not_read_as_totals(tmp_path, header, name):
    with pytest.raises(StudyRefusedError, match=f"seems to hold each row's {name}; name it {name}"):
        read_study(write_small_study(tmp_path, {"population.csv": POPULATION.replace("sex,age", header)}))


def test_other_columns_beside_totals_are_only_named(tmp_path):
    population = "area,year,status,rank,population\n01,2010,M,1,46\n02,2010,T,2,86"
    study = read_study(write_small_study(tmp_path, {"population.csv": population}))
    assert study.tables["population"].rows["population"].tolist() == [46, 86]


def test_housing_may_be_given_where_boundaries_changed(tmp_path):
    files = {"area_changes": "old_area,area\nold,a", "housing": "area,year,housing_units\na,2010,40"}
    assert len(totals(tmp_path, "a,", "old,2000,90 a,2010,100", **files).tables["housing"].rows) == 1
