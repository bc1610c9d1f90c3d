"""Small invented files in the agencies' layouts. The codes are Delaware's, which has only three counties."""

import csv
import io
import zipfile

import numpy as np
import pyogrio.raw
import shapely

COUNTIES = {"10001": "Peña County", "10003": "Birch County", "10005": "Cedar County"}
P12_AGES = [
    "Under 5 years",
    *(f"{age} to {age + 4} years" for age in (5, 10)),
    *("15 to 17 years", "18 and 19 years", "20 years", "21 years", "22 to 24 years"),
    *(f"{age} to {age + 4} years" for age in range(25, 60, 5)),
    *("60 and 61 years", "62 to 64 years", "65 and 66 years", "67 to 69 years"),
    *(f"{age} to {age + 4} years" for age in (70, 75, 80)),
    "85 years and over",
]


def write(path, rows, encoding="latin-1", **dialect):
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n", **dialect).writerows(rows)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(stream.getvalue().encode(encoding))
    return path


def p12(folder, year=2010, letter="", cell=100, counties=COUNTIES):
    """Every cell is `cell`. Each county has an urban row too, and a total marked as revised."""
    columns = [f"VD{n:02}" if year == 2000 else f"D{n:03}" for n in range(1, 50)]
    labels = [label for sex in ("Male", "Female") for label in (f"{sex}:", *(f"{sex}: - {age}" for age in P12_AGES))]
    rows = [["GEO.id", "GEO.id2", "GEO.display-label", *columns], ["Id", "Id2", "Geography", "Total:", *labels]]
    for part in ("00", "01"):
        for code, name in counties.items():
            counts = [f"{46 * cell}(r1)", *[23 * cell, *[cell] * 23] * 2]
            rows.append([f"05000{part}US{code}", code, f"{name}, Delaware", *counts])
    return write(folder / f"DEC_{year % 100:02}_SF1_P12{letter}_with_ann.csv", rows)


def single_ages(folder, vintage=2024, cell=20):
    """Every cell is `cell` plus its YEAR code."""
    rows = [["SUMLEV", "STATE", "COUNTY", "STNAME", "CTYNAME", "YEAR", "AGE", "TOT_POP", "TOT_MALE", "TOT_FEMALE"]]
    for code, name in COUNTIES.items():
        for year in range(1, vintage - 2017):
            people = cell + year
            rows += [
                [50, 10, int(code[2:]), "Delaware", name, year, age, 2 * people, people, people] for age in range(86)
            ]
    return write(folder / f"cc-est{vintage}-syasex-10.csv", rows)


def by_race(folder, name="cc-est2019-alldata-10.csv", years=12, groups=range(19), total=0):
    """Every cell of all races is 100 plus its YEAR code."""
    races = {"WA": 60, "BA": 25, "NHWA": 50, "H": 15}
    header = ["SUMLEV", "STATE", "COUNTY", "STNAME", "CTYNAME", "YEAR", "AGEGRP", "TOT_POP"]
    rows = [[*header, *(f"{race}_{sex}" for race in ("TOT", *races) for sex in ("MALE", "FEMALE"))]]
    for code, county in COUNTIES.items():
        for year in range(1, years + 1):
            for group in groups:
                times = len(groups) - 1 if group == total else 1
                cells = [2 * (100 + year), *(count for count in (100 + year, *races.values()) for _ in "mf")]
                rows.append(["050", 10, code[2:], "Delaware", county, year, group, *(times * cell for cell in cells)])
    return write(folder / name, rows)


def components(folder, first, vintage, events=40, people=4700):
    """Each county has `events` births and deaths a period, and a base that is 7 above its census."""
    years = range(first, vintage + 1)
    dated = {f"CENSUS{first}POP": 4600} if first < 2020 else {}
    dated |= {f"ESTIMATESBASE{first}": 4607, **{f"POPESTIMATE{year}": people for year in years}}
    dated |= {f"GQESTIMATESBASE{first}": 90, **{f"GQESTIMATES{year}": 95 for year in years}}
    for prefix, value in {"BIRTHS": events, "DEATHS": events, "DOMESTICMIG": -8, "INTERNATIONALMIG": 4}.items():
        dated |= {f"{prefix}{year}": value for year in years}
    rows = [["SUMLEV", "STATE", "COUNTY", "STNAME", "CTYNAME", *dated]]
    rows.append(["040", 10, "000", "Delaware", "Delaware", *(3 * value for value in dated.values())])
    rows += [["050", 10, code[2:], "Delaware", name, *dated.values()] for code, name in COUNTIES.items()]
    return write(folder / f"co-est{vintage}-alldata.csv", rows)


def wonder(path, columns, rows, *parameters, dataset="Underlying Cause of Death, 1999-2020", hidden=False):
    """A row that is as long as the columns has no note."""
    body = [["Notes", *columns], *(["", *row] if len(row) == len(columns) else row for row in rows)]
    footer = ["---", f"Dataset: {dataset}", "Query Parameters:", *parameters, f"Show Suppressed: {not hidden}", "---"]
    return write(path, [*body, *([line] for line in footer)], delimiter="\t")


def eurostat_tsv(path, dimensions, years, rows):
    header = [f"{dimensions}\\TIME_PERIOD", *(f"{year} " for year in years)]
    return write(path, [header, *([key, *values] for key, values in rows.items())], delimiter="\t")


def ssa(folder, basis, years, probability):
    rows = [
        ["United States life table functions"],
        [f"based on the {basis} mortality probabilities used in the 2020 Trustees Report."],
        ["Males"],
        ["", "o"],
        ["Year", "x", "q(x)", "l(x)", "d(x)", "L(x)"],
        *([year, age, probability, 100000, 1000, 99100] for year in years for age in range(120)),
    ]
    return write(folder / f"{basis}.csv", rows)


def towns(path, columns, counties):
    """`counties` has, for each county's number, rows of SUMLEV, code, name and a figure for each of the columns."""
    rows = [["SUMLEV", "STATE", "COUNTY", "PLACE", "COUSUB", "NAME", *columns]]
    for county, pieces in counties.items():
        totals = map(sum, zip(*(piece[3:] for piece in pieces), strict=True))
        rows.append([50, 10, county, 0, 0, COUNTIES[f"10{county:03}"], *totals])
        for level, code, *rest in pieces:
            rows.append([level, 10, county, *((0, code) if level == 61 else (code, 0)), *rest])
    return write(path, rows)


def outlines(path, boxes):
    """A zipped shapefile in NAD 83, with a rectangle for each GEOID."""
    path.parent.mkdir(parents=True, exist_ok=True)
    shapes = shapely.to_wkb([shapely.box(*box) for box in boxes.values()])
    codes = np.array(list(boxes), dtype=object)
    pyogrio.raw.write(path.with_suffix(".shp"), shapes, [codes], ["GEOID"], geometry_type="Polygon", crs="EPSG:4269")
    with zipfile.ZipFile(path, "w") as archive:
        for part in (path.with_suffix(ending) for ending in (".shp", ".shx", ".dbf", ".prj")):
            archive.write(part, part.name)
    return path
