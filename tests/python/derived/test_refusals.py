import pytest

from cohortcast.study import StudyRefusedError, read_study
from small_study import write_small_study

HEADERS = {
    "households": "scenario,area,year,subgroup,household_type,households,headship_rate",
    "household_sizes": "area,year,size,households,population",
    "traits": "area,year,trait,unit,count,share,multiple",
    "education": "area,year,age,level,population",
}

FAULTS = [
    ("households", ",01,2010,,,,", "row 2: the row needs households, or headship_rate"),
    ("households", ",01,2010,,,5,0.5", "row 2: '0.5': give households or headship_rate, but not both"),
    ("households", ",01,2010,,,,45", "row 2: '45.0': headship_rate must be a proportion"),
    ("households", ",01,2010,,a,,0.7\n,01,2010,,b,,0.6", "row 2: '1.3': the rates of all types add up to more than 1"),
    ("households", "hihg,01,2010,,,5,", "row 2: 'hihg': no such scenario; the study has base"),
    ("households", ",01,2010,hispanic,,5,", "row 2: 'hispanic': an overlapping group cannot be used here"),
    ("household_sizes", "01,2010,0,5,", "row 2: '0': size must be a number of members"),
    ("household_sizes", "01,2010,3-4,5,", "row 2: '3-4': size must be a number of members"),
    ("household_sizes", "01,2010,4+,5,\n01,2010,5,1,", "row 3: '5': this size is part of 4+ in row 2"),
    ("household_sizes", "01,2010,6+,5,29", "row 2: '29.0': population is not what so many households"),
    ("household_sizes", "01,2010,2,5,11", "row 2: '11.0': population is not what so many households"),
    ("traits", "01,2010,work,,5,0.5,", "row 2: '0.5': give only one of count, share and multiple"),
    ("traits", "01,2010,work,,,62,", "row 2: '62.0': share must be a proportion"),
    ("traits", "01,2020,work,,,,2", "row 2: 'work': this trait has only multiples"),
    ("traits", "01,2010,car,households,5,,", "row 2: 'car': a trait of households needs the table households"),
    ("traits", "01,2010,car,families,5,,", "row 2: 'families': unit must be one of persons, households"),
    ("education", "01,2010,15+,primary,5", "row 2: 'primary': level must be a whole number"),
    ("education", "01,2010,15+,1,5\n01,2010,25-64,1,5", "row 3: '25-64': these ages overlap those of row 2"),
]


def problems(folder, **tables):
    files = {f"{table}.csv": f"{HEADERS[table]}\n{rows}\n" for table, rows in tables.items()}
    files["subgroups.csv"] = "subgroup,overlaps\nwhite,\nother,\nhispanic,yes\n"
    with pytest.raises(StudyRefusedError) as caught:
        read_study(write_small_study(folder, files))
    return caught.value.problems


@pytest.mark.parametrize(("table", "rows", "expected"), FAULTS, ids=[fault[2] for fault in FAULTS])
def test_one_fault_is_one_problem(tmp_path, table, rows, expected):
    [problem] = problems(tmp_path, **{table: rows})
    assert f"{table}.csv, {expected}" in str(problem)


def test_a_trait_has_one_unit(tmp_path):
    [problem] = problems(
        tmp_path, households=",01,2010,,,5,", traits="01,2010,car,persons,5,,\n02,2010,car,households,5,,"
    )
    assert "row 3: 'car': a trait is of persons or of households" in str(problem)
