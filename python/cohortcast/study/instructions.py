"""The words of the guided workbook. Its examples fit the study that `init` writes, all at once."""

from typing import NamedTuple


class Heading(NamedTuple):
    text: str


class Example(NamedTuple):
    sheet: str
    headers: tuple[str, ...]
    rows: list[tuple[str, ...]]


_SETTING = ("scenario", "setting", "value")
_ASSUMPTION = ("scenario", "area", "year", "year_to", "measure", "value")

BLOCKS: tuple[Heading | Example | str, ...] = (
    "This workbook is a small invented study, and builds as it stands. Type in the sheets that follow, and keep their "
    "names and their first rows. Click a cell there for a hint or a list. Nothing on this sheet or on lists is read.",
    Heading("1. Put in your own figures"),
    "areas: a code for each area, its name, and the code of the area that it lies in, if any.",
    "population: the people of each smallest area by sex and age, at your latest census and at the one before.",
    "births and deaths: yearly totals. If you have none, delete the invented rows.",
    "settings: the year to start from, the last year, and the month of your counts. The sheet lists explains the rest.",
    Heading("2. Save, check and build"),
    "In a terminal, in this workbook's folder, run the first line until it finds no problem, and then the second. "
    "Open report.html in the folder results.",
    "cohortcast check study.xlsx",
    "cohortcast build study.xlsx --out results",
    Heading("3. Ask what if"),
    "A scenario is one future, under a name that you choose. Once any is named, only the named ones are built, so name "
    "a baseline first. A row with no scenario holds for all. variants adds a high and a low future.",
    Example(
        "settings",
        _SETTING,
        [
            ("baseline", "description", "Trends go on"),
            ("baseline", "variants", "yes"),
            ("plant", "description", "A plant opens"),
            ("homes", "description", "A new district"),
        ],
    ),
    "New jobs, homes or people come on top of the trend. The value is the total from year up to year_to.",
    Example(
        "assumptions",
        _ASSUMPTION,
        [
            ("plant", "03015", "2027", "2030", "new_jobs", "1000"),
            ("homes", "03003", "2026", "2036", "new_homes", "2500"),
        ],
    ),
    "To see why two scenarios differ: cohortcast compare baseline plant",
    Heading("4. Name the ages that you plan for"),
    "Bands may overlap. With none, you get 0-4, 5-17, 18-24, 25-64, 65+ and 85+.",
    Example("age_bands", ("band", "age"), [("primary school", "5-10"), ("secondary school", "11-17")]),
    Heading("5. Let all homes or jobs lead the projection, if you have a plan for them"),
    "Give their number in the year that you start from, and a future number as an assumption. People then move in or "
    "out to fill them.",
    Example("housing", ("area", "year", "housing_units"), [("03015", "2020", "20400")]),
    Example("employment", ("area", "year", "jobs"), [("03015", "2020", "19900")]),
    Example(
        "assumptions",
        _ASSUMPTION,
        [
            ("housing_plan", "03015", "2040", "", "housing_units", "23000"),
            ("jobs_plan", "03015", "2040", "", "jobs", "20000"),
        ],
    ),
)

HINTS = {
    "scenario": "A name of your choice, such as baseline or plant. Blank: the row holds for all scenarios.",
    "setting": "Choose from the list. The sheet lists says what each one does.",
    "settings.value": "Choose from the list if it has any; else type a number, a date or your own words.",
    "areas.area": "A code of your choice, such as 55025.",
    "parent": "The code of the area that this one lies in. Blank: none.",
    "assumptions.year": "The year in which it begins, or in which a level is reached.",
    "year_to": "The year by which it is complete. Blank: one year, or a level at one date.",
    "measure": "new_jobs, new_homes and extra_migrants add to the trend. The sheet lists explains them all.",
    "assumptions.value": "Jobs, homes or persons, in total from year up to year_to. Write 5% as 0.05.",
    "assumptions.sex": "Blank: both.",
    "assumptions.age": "Such as 18-24 or 65+. Blank: all ages; newcomers then have the ages of movers.",
    "subgroup": "Leave it blank, unless the study has a sheet of subgroups.",
    "to_subgroup": "Only for transfer_rate and birth_share.",
    "band": "A name of your choice, such as school.",
    "age_bands.age": "Such as 5-17 or 65+.",
    "housing_units": "All homes in that year, empty ones too. Future ones go in assumptions.",
    "households": "The homes that are lived in, if you know them.",
    "jobs": "All jobs located in the area in that year. Future ones go in assumptions.",
    "labour_force": "Residents who work or seek work, if you know them.",
}
