"""Each fault in a study is reported once, with its file, row, value, cause and cure."""

import gzip

import pytest

from cohortcast.study import StudyRefusedError, read_study
from cohortcast.study.problems import SHOWN_PER_KIND
from small_study import POPULATION, write_small_study

AREAS = "area,parent,is_reference\n"
BIRTHS = "area,year,period_start,period_end,mother_age,births\n"
DEATHS = "area,year,age,cohort_age,deaths\n"
MIGRATION = "area,year,net_migrants,in_migrants,out_migrants\n"
LIFE = "area,year,sex,age,survivors,death_probability,years_lived_by_dying\n"
ASSUMED = "area,year,year_to,age,to_subgroup,measure,value\n"
SHARING = "year,year_to,past_year,past_year_to,rule\n"

ONE_FILE = [
    ("areas.csv", None, "areas: this table is required"),
    ("birth.csv", BIRTHS, "birth.csv: no table has this name; did you mean 'births'?"),
    ("births.xlsb", b"PK", "births.xlsb: this format is not read"),
    ("births.xlsx", b"PK", "births.xlsx: cannot be read"),
    ("births 2009.csv", BIRTHS, "did you mean 'births'?"),
    ("population.csv.gz", gzip.compress(POPULATION.encode()), "population.csv holds the table population too"),
    ("births.csv.gz", gzip.compress(BIRTHS.encode())[:-9], "births.csv.gz: cannot be read"),
    ("births.parquet", b"not Parquet", "births.parquet: cannot be read"),
    ("births.csv", "", "births.csv, row 1: no row names the columns"),
    ("births.csv", "<html><p>Not found</p></html>", "row 1: '<html><p>Not found</p></html>': no row names"),
    ("births.csv", b"PK\x03\x04", "births.csv: is not a text file"),
    ("births.csv", "area,year,births".encode("utf-16")[:-1], "is UTF-16 text, but damaged"),
    ("births.csv", "In thousands\narea,year,births\n01,2009,5\nNote: in millions", "row 4: 'Note: in millions': says"),
    ("births.csv", "area,2008-07-01,2009-07-01\n01,1,2", "row 1: '2008-07-01': may start or end its period"),
    ("births.csv", "area,2005-2009\n01,1", "'2005-2009': may or may not take in all of its last year"),
    ("births.csv", "area,2008,2009 1\n01,1,2", "'2009 1': may hold an age or a footnote mark"),
    ("births.csv", "area,2008,2009,2009.1,2010\n01,1,2,3,4", "'2009.1': stands among the columns of each year"),
    ("births.csv", "area,year,H,M\n01,2009,1,2", "row 1: 'H': is ambiguous beside 'M'"),
    ("births.csv", "area,year,sex,births\n01,2009,M,1\n01,2009,V,2", "row 3: 'V': is ambiguous beside 'M'"),
    ("births.csv", "area,year,Neugeborene\n01,2009,1", "required (not understood: 'Neugeborene')"),
    ("deaths.csv", "area,year,age,deaths\n01,2009,Over 85,1", "may or may not include age 85"),
    ("births.csv", "area;year;births\n01;2009;1.234", "row 2: '1.234': births could be 1.234 or 1234"),
    ("births.csv", "area;year;births\n01;2009;1,5\n02;2009;2,5\nS;2009;4.0", "'4.0': births does not use a decimal"),
    ("births.csv", "area,year,births\n01,2009,-", "row 2: '-': births may mean none or unknown"),
    ("births.csv", "area,year,births\n01,2009,#DIV/0!", "births is a formula without a result"),
    ("births.csv", "area,year,births\n01,2009,5\n02,20", "row 3: '02,20': has 2 cells"),
    ("births.csv", "area,year,births\nTotal,2009,5", "row 2: 'Total': area is not listed"),
    ("adjustments.csv", "area,year,change\n01,Total,5", "row 2: is a total with no rows to add up"),
    ("births.csv", "area,2008,2009,2009\n01,1,2,3", "'2009': two columns stand for the same figures"),
    ("births.csv", "area,2008,20O9,2010\n01,1,2,3", "'20O9': stands among the columns of each year"),
    ("births.csv", BIRTHS + "01,,01/02/2009,2010-01-01,,5", "period_start could be 1 February or 2 January"),
    ("births.csv", BIRTHS + "01,,13/01/2009,01/13/2010,,5", "period_end does not have the day first"),
    ("births.csv", "area,year,births,\n01,2009,1,200", "'200': column 4 has no name, and seems the end of a number"),
    ("births.csv", "area,year,Births (%)\n01,2009,5", "'Births (%)': no such column"),
    ("deaths.csv", DEATHS + "01,2009,0-49,,30\n01,2009,NA,,4", "row 3: '4': this total's parts add up to 30"),
    ("migration.csv", "area,2008,2009\n01,1,2", "'2008': does not say what it counts"),
    ("population.csv", POPULATION.replace(",11", ",Suppressed"), "row 3: 'Suppressed': population is unknown"),
    ("population.csv", "+01,2010,Total,All ages,92", "row 10: '92': this total's parts add up to 46"),
    ("deaths.csv", DEATHS + "01,2009,0-49,,9\n01,2009,Total,,5", "row 3: '5': this total's parts add up to 9"),
    ("settings.csv", "setting;value\npool_below;1.000", "pool_below could be 1.000 or 1000"),
    ("births.csv", 'area,year,births\n01,2009,"5\n', "births.csv, row 2: is not valid CSV"),
    ("births.csv", "area,year,births\n01,2009,1,200\n", "row 2: '01,2009,1,200': has 4 cells, but the header has 3"),
    ("births.csv", "area,year\n", "births.csv: 'births': this column is required"),
    ("births.csv", "area,period_start,births\n", "needs a column for year, or period_start and period_end"),
    ("births.csv", "area,year,brths\n", "'brths': no such column; did you mean 'births'?"),
    ("births.csv", "area,year,cohort_age,births\n", "'cohort_age': births has no such column"),
    ("births.csv", "area,year,Year,births\n", "'year': two columns have this name"),
    ("settings.csv", "+,lanch_year,2010", "row 3: 'lanch_year': no such setting; did you mean 'launch_year'?"),
    ("settings.csv", "+,migration,nome", "row 3: 'nome': migration must be one of"),
    ("settings.csv", "+,reference_month,13", "row 3: '13': reference_month must be at most 12"),
    ("settings.csv", "+,sex_ratio_at_birth,0", "row 3: '0': sex_ratio_at_birth must be at least"),
    ("settings.csv", "+,launch_year,2010.5", "row 3: '2010.5': launch_year is not a whole number"),
    ("settings.csv", "+,control_births,maybe", "row 3: 'maybe': control_births is neither yes nor no"),
    ("settings.csv", "+,data_until,2011", "row 3: '2011': data_until is not a date"),
    ("settings.csv", "+,horizon_year,2030", "row 3: 'horizon_year': duplicates row 2"),
    ("settings.csv", "+a,horizon_year,2010", "row 3: '2010': horizon_year must be after the launch year, 2010"),
    ("settings.csv", "+a,horizon_year,2211", "row 3: '2211': horizon_year must be within 200 years"),
    ("settings.csv", "+a,launch_year,2000", "row 3: '2000': no lowest-level area has a population in this launch_year"),
    ("areas.csv", "+03,S,", "row 5: '03': this area has no population in the launch year, 2010"),
    ("areas.csv", "+03,T,", "row 5: 'T': parent is not listed in areas.csv"),
    ("areas.csv", "+03,03,", "row 5: '03': is its own ancestor"),
    ("areas.csv", "+03,S,yes", "row 5: '03': a reference area cannot lie under the projected area S"),
    ("areas.csv", AREAS + "01,,yes\n02,,yes", "there is nothing to project"),
    ("subgroups.csv", "subgroup\nall", "row 2: 'all': this name is reserved"),
    ("subgroups.csv", "subgroup,part_of\na,b", "row 2: 'b': part_of is not listed"),
    ("subgroups.csv", "subgroup,part_of\na,b\nb,c\nc,", "row 2: 'b': a combined group cannot itself be part"),
    ("subgroups.csv", "subgroup,overlaps\na,yes", "row 2: 'a': an overlapping group cannot stand alone"),
    ("population.csv", "+SS,2000,,,5", "row 10: 'SS': area is not listed in areas.csv; did you mean 'S'?"),
    ("population.csv", "+\n\n01,2000,1,,5", "row 12: '1': sex is a code whose meaning differs"),
    ("population.csv", "+01,2000,,,", "row 10: population is blank"),
    ("population.csv", "+01,2010,male,50+,11", "row 10: '01, 2010, male, 50+': duplicates row 3"),
    ("population.csv", "+01,2010,male,40-44,1", "row 10: '40-44': these ages overlap those of row 2"),
    ("population.csv", POPULATION.replace("0-49,10", "0-44,10"), "row 3: '50+': age 45-49 is missing for area 01"),
    ("population.csv", POPULATION.replace("0-49,10", "1-49,10"), "row 2: '1-49': age 0 is missing for area 01"),
    ("population.csv", POPULATION.replace("50+,11", "50-99,11"), "row 3: '50-99': the last age must be open"),
    ("population.csv", POPULATION.replace("50+,11", "fifty,11"), "row 3: 'fifty': age is not an age"),
    ("population.csv", POPULATION.replace(",11", ",-11"), "row 3: '-11': population cannot be negative"),
    ("population.csv", POPULATION.replace(",11", ",inf"), "row 3: 'inf': population is not a number"),
    ("population.csv", "+01,2000,male,0+,5", "row 10: 'male': there are no female rows by age"),
    ("births.csv", "area,year,subgroup,births\n01,2009,a,5", "row 2: 'a': subgroup is not listed"),
    ("births.csv", BIRTHS + "01,,2009-01-01,,,5", "row 2: the row needs year, or period_start and period_end"),
    ("births.csv", BIRTHS + "01,2009,2009-07-01,2010-07-01,,5", "row 2: '2009': give year, or period_start"),
    ("births.csv", BIRTHS + "01,,2009-02-30,2010-01-01,,5", "row 2: '2009-02-30': period_start is not a day"),
    ("births.csv", BIRTHS + "01,,2009-01-01,2009-01-01,,5", "row 2: '2009-01-01': period_end must be after"),
    ("births.csv", BIRTHS + "01,2009,,,,5\n01,,2009-01-01,2010-01-01,,5", "duplicates row 2"),
    ("births.csv", BIRTHS + "01,2009,,,20,5\n01,,2009-07-01,2010-07-01,21,5", "this period overlaps that of row 2"),
    ("deaths.csv", DEATHS + "01,2009,5,5,1", "row 2: '5': give age or cohort_age, but not both"),
    ("deaths.csv", DEATHS + "01,2009,,80+,1\n01,2009,,90,1", "row 3: '90': these ages overlap those of row 2"),
    ("migration.csv", MIGRATION + "01,2009,5,10,4", "row 2: '5.0': net_migrants is not in_migrants less out_migrants"),
    ("migration.csv", MIGRATION + "01,2009,,10,", "row 2: the row needs net_migrants, or in_migrants and out_migrants"),
    ("life_tables.csv", LIFE + "S,2010,male,0,100,,\nS,2010,male,2+,90,,", "row 3: '2+': age 1 is missing"),
    ("life_tables.csv", LIFE + "S,2010,male,0,100,,\nS,2010,male,1+,101,,", "row 3: '101.0': survivors cannot rise"),
    ("life_tables.csv", LIFE + "S,2010,male,0,100,,\nS,2010,male,1+,,1,", "'survivors, death_probability': there are"),
    ("life_tables.csv", LIFE + "S,2010,male,0,100,,\nS,2010,male,0,99,,", "duplicates row 2"),
    ("life_tables.csv", LIFE + "S,2010,male,0,100,,2\nS,2010,male,1,99,,70", "row 2: '2.0': years_lived_by_dying"),
    ("life_tables.csv", LIFE + "S,2010,male,0+,0,,", "row 2: '0.0': a life table cannot start with nobody"),
    ("life_tables.csv", LIFE + "S,2010,male,0+,,6.2,", "row 2: '6.2': death_probability must lie between 0 and 1"),
    ("assumptions.csv", ASSUMED + "S,2010,,,,net_migrant,5", "did you mean 'net_migrants'?"),
    ("assumptions.csv", ASSUMED + "S,2010,,,,survival_ratio,1.01", "row 2: '1.01': survival_ratio must lie between"),
    ("assumptions.csv", ASSUMED + "S,2010,,25,,fertility_rate,98", "not per thousand"),
    ("assumptions.csv", ASSUMED + "S,2010,,,,total_fertility,1900", "total_fertility must lie between"),
    ("assumptions.csv", ASSUMED + "S,2010,,,,life_expectancy,8", "life_expectancy must lie between 15 and 120"),
    ("assumptions.csv", ASSUMED + "S,2010,,65,,life_expectancy,20", "row 2: '65': life_expectancy takes no age"),
    ("assumptions.csv", ASSUMED + "S,2010,,,,births,-1", "row 2: '-1.0': births cannot be below 0"),
    ("assumptions.csv", ASSUMED + "S,2010,,,,transfer_rate,0.1", "row 2: transfer_rate needs a to_subgroup"),
    ("assumptions.csv", ASSUMED + "S,2010,2010,,,births,5", "row 2: '2010': year_to must be after year"),
    ("assumptions.csv", ASSUMED + "S,2010,2020,,,births,5\nS,2015,,,,births,1", "overlaps that of row 2"),
    ("target_sharing.csv", SHARING + "2010,,,,plusminus", "row 2: 'plusminus': target_sharing must be one of"),
    ("target_sharing.csv", SHARING + "2010,,2000,,", "row 2: '2000': a past period needs both"),
    ("target_sharing.csv", SHARING + "2010,2020,,,own\n2015,,,,own", "overlaps that of row 2"),
]


def refusal(folder, changes):
    with pytest.raises(StudyRefusedError) as caught:
        read_study(write_small_study(folder, changes))
    return caught.value


@pytest.mark.parametrize(("file", "content", "expected"), ONE_FILE, ids=[case[2] for case in ONE_FILE])
def test_one_fault_is_one_problem(tmp_path, file, content, expected):
    [problem] = refusal(tmp_path, {file: content}).problems
    assert expected in str(problem)
    assert problem.cause.partition("; ")[2], "a cure follows the cause"


def test_a_code_that_fits_two_areas_is_not_guessed(tmp_path):
    changes = {"areas.csv": "area,is_reference\n01,\n02,\n001,yes", "births.csv": "area,year,births\n1,2009,5"}
    [problem] = refusal(tmp_path, changes).problems
    assert "did you mean '001' or '01'?" in str(problem)


def test_an_unknown_count_is_not_merged_as_zero(tmp_path):
    changes = {"area_changes.csv": "old_area,area\n09,01", "births.csv": "area,year,births\n01,2009,5\n09,2009,:"}
    [problem] = refusal(tmp_path, changes).problems
    assert "row 3: '09': a count is unknown" in str(problem)


def test_a_subgroup_that_other_areas_have_cannot_be_left_out(tmp_path):
    population = "area,year,subgroup,sex,age,population\n01,2010,a,,0+,1\n01,2010,b,,0+,1\n02,2010,a,,0+,1"
    [problem] = refusal(tmp_path, {"subgroups.csv": "subgroup\na\nb", "population.csv": population}).problems
    assert "row 4: 'b': this subgroup is missing for area 02, 2010" in str(problem)


def test_faults_in_several_files_are_listed_together(tmp_path):
    changes = {"settings.csv": "+,metod,x", "population.csv": "+01,2000,,,-1", "deaths.csv": DEATHS + "09,2009,,,1"}
    problems = refusal(tmp_path, changes).problems
    assert {(problem.file, problem.row, problem.value) for problem in problems} == {
        ("settings.csv", 3, "metod"),
        ("population.csv", 10, "-1"),
        ("deaths.csv", 2, "09"),
    }


def test_many_faults_of_one_kind_are_counted(tmp_path):
    error = refusal(tmp_path, {"deaths.csv": DEATHS + "".join(f"01,2009,{age},,-1\n" for age in range(100))})
    assert len(error.problems) == SHOWN_PER_KIND
    assert "with 100 problems" in str(error)
    assert f"and {100 - SHOWN_PER_KIND} more" in str(error)
