"""The invented nation, state and counties, and what sets each county apart."""

from dataclasses import dataclass

NATION, NATION_NAME = "00", "Veldoria"
STATE, STATE_NAME = "03", "North Averly"


@dataclass(frozen=True)
class Wave:
    """Domestic migration around one age. `gain` is the log growth of a cohort that lives through all of it."""

    age: float
    spread: float
    gain: float


@dataclass(frozen=True)
class Facility:
    """Group quarters whose residents turn over, so that their ages stay the same."""

    name: str
    kind: str
    residents_from: dict[int, int]
    male_share: float
    youngest: int
    oldest: int
    mean_years_above_youngest: float
    opened: int | None = None


@dataclass(frozen=True)
class County:
    """`mortality` and `fertility` multiply the nation's; `immigration` is net arrivals from abroad a person a year."""

    area: str
    name: str
    land_area: float
    first_household_population: int
    mortality: float
    fertility: float
    motherhood_delay: float
    immigration: float
    waves: tuple[Wave, ...]
    facilities: tuple[Facility, ...] = ()


CITY = County(
    area="03001",
    name="Port Halvern",
    land_area=410,
    first_household_population=520_000,
    mortality=1.08,
    fertility=0.93,
    motherhood_delay=0.5,
    immigration=0.004,
    waves=(Wave(3, 4, -0.17), Wave(23, 3, 0.36), Wave(35, 6, -0.30), Wave(64, 7, -0.12)),
)

SUBURB = County(
    area="03003",
    name="Elmsworth",
    land_area=1120,
    first_household_population=235_000,
    mortality=0.82,
    fertility=1.0,
    motherhood_delay=1.5,
    immigration=0.0015,
    waves=(Wave(4, 5, 0.26), Wave(19.5, 1.5, -0.28), Wave(32, 5, 0.50), Wave(63, 6, -0.08)),
)

COLLEGE_TOWN = County(
    area="03005",
    name="Quillbrook",
    land_area=1480,
    first_household_population=68_000,
    mortality=0.88,
    fertility=0.74,
    motherhood_delay=2.5,
    immigration=0.002,
    waves=(Wave(19.5, 1, 1.10), Wave(23.5, 1.3, -0.82), Wave(29, 3, -0.26)),
    facilities=(
        Facility(
            name="Quillbrook College halls",
            kind="college",
            residents_from={1999: 4200, 2006: 4800, 2016: 5200},
            male_share=0.47,
            youngest=18,
            oldest=24,
            mean_years_above_youngest=1.6,
        ),
    ),
)

PRISON_COUNTY = County(
    area="03007",
    name="Stonmere",
    land_area=1950,
    first_household_population=21_000,
    mortality=1.15,
    fertility=1.08,
    motherhood_delay=-1.5,
    immigration=0.0003,
    waves=(Wave(5, 5, 0.04), Wave(20, 2, -0.30), Wave(30, 5, 0.16)),
    facilities=(
        Facility(
            name="Stonmere Prison",
            kind="prison",
            residents_from={2014: 900, 2016: 1500},
            male_share=1.0,
            youngest=21,
            oldest=69,
            mean_years_above_youngest=16,
            opened=2014,
        ),
    ),
)

RETIREMENT_COUNTY = County(
    area="03009",
    name="Larkshore",
    land_area=1310,
    first_household_population=39_000,
    mortality=0.9,
    fertility=1.0,
    motherhood_delay=-0.5,
    immigration=0.0005,
    waves=(Wave(6, 5, 0.08), Wave(20, 2, -0.34), Wave(38, 9, 0.30), Wave(62, 5, 0.55), Wave(84, 5, -0.12)),
)

TINY_COUNTY = County(
    area="03011",
    name="Far Tansy",
    land_area=3260,
    first_household_population=2_300,
    mortality=1.1,
    fertility=1.17,
    motherhood_delay=-1.5,
    immigration=0.0001,
    waves=(Wave(20, 2, -0.60), Wave(29, 4, 0.27), Wave(80, 6, -0.10)),
)

MILL_COUNTY = County(
    area="03013",
    name="Millrace",
    land_area=1670,
    first_household_population=96_000,
    mortality=1.04,
    fertility=1.04,
    motherhood_delay=-0.5,
    immigration=0.001,
    waves=(Wave(5, 5, 0.04), Wave(20, 2, -0.17), Wave(30, 5, 0.14), Wave(64, 6, -0.04)),
)

FARM_COUNTY = County(
    area="03015",
    name="Oxbend",
    land_area=2240,
    first_household_population=47_000,
    mortality=0.98,
    fertility=1.13,
    motherhood_delay=-1.0,
    immigration=0.0008,
    waves=(Wave(5, 5, 0.05), Wave(20, 2, -0.36), Wave(29, 4, 0.22)),
)

COUNTIES = (CITY, SUBURB, COLLEGE_TOWN, PRISON_COUNTY, RETIREMENT_COUNTY, TINY_COUNTY, MILL_COUNTY, FARM_COUNTY)
