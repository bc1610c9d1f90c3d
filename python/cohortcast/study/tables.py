"""The input contract of docs/inputs.md. Finding, parsing, checking and loading all follow from this description."""

from dataclasses import replace

from cohortcast.study.measures import EVENTS, MEASURES
from cohortcast.study.spec import (
    AGE,
    DATE,
    FLAG,
    LEVEL,
    NON_NEGATIVE,
    NUMBER,
    SEX,
    SIZE,
    SUBGROUP,
    YEAR,
    Column,
    OneOf,
    Rule,
    Span,
    Table,
    choice,
)
from cohortcast.study.values import EVERYONE, LARGEST_HOUSEHOLD

LIFE_TABLE_MEASURES = ("person_years", "survivors", "death_probability", "death_rate")

_SCENARIO = Column("scenario", key=True)
_AREA = Column("area", required=True, key=True, refers_to="areas")
_YEAR = Column("year", YEAR, required=True, key=True)
_YEAR_TO = Column("year_to", YEAR, key=True)
_SUBGROUP = Column("subgroup", SUBGROUP, key=True, refers_to="subgroups")
_SEX = Column("sex", SEX, key=True)
_AGE = Column("age", AGE, key=True)
_COHORT_AGE = Column("cohort_age", AGE, key=True)
_HOUSEHOLD_TYPE = Column("household_type", SUBGROUP, key=True)
_IS_PROJECTED = Column("is_projected", FLAG)
_PERIOD = (Column("year", YEAR, key=True), Column("period_start", DATE, key=True), Column("period_end", DATE, key=True))

_YEAR_OR_DATES = OneOf((("year",), ("period_start", "period_end")))
_PERIOD_SPAN = Span(
    "coalesce(period_start, make_date(year, 1, 1))",
    "coalesce(period_end, make_date(year + 1, 1, 1))",
    ("year", "period_start", "period_end"),
)
_YEARS_SPAN = Span("year", "coalesce(year_to, year + 1)", ("year", "year_to"), is_per_age=True)

_PERIOD_RULES = (
    Rule(
        "year is not null and coalesce(period_start, period_end) is not null",
        "year",
        "give year, or period_start and period_end, but not both",
    ),
    Rule("period_end <= period_start", "period_end", "period_end must be after period_start, as the end is excluded"),
)
_ONE_AGE = Rule("age is not null and cohort_age is not null", "cohort_age", "give age or cohort_age, but not both")
_YEARS_IN_ORDER = Rule("year_to <= year", "year_to", "year_to must be after year")

TABLES = (
    Table(
        "settings",
        (_SCENARIO, Column("setting", required=True, key=True), Column("value", required=True, may_be_blank=True)),
        required=True,
    ),
    Table(
        "areas",
        (
            Column("area", required=True, key=True),
            Column("name"),
            Column("parent", refers_to="areas"),
            Column("level"),
            Column("is_reference", FLAG),
            Column("land_area", NON_NEGATIVE),
        ),
        required=True,
    ),
    Table(
        "area_changes",
        (Column("old_area", required=True, key=True), _AREA, Column("year", YEAR), Column("weight", NON_NEGATIVE)),
    ),
    Table(
        "subgroups",
        (
            Column("subgroup", required=True, key=True),
            Column("name"),
            Column("part_of", refers_to="subgroups"),
            Column("overlaps", FLAG),
        ),
        rules=(Rule(f"subgroup = '{EVERYONE}'", "subgroup", "this name is reserved for everyone together"),),
    ),
    Table(
        "population",
        (
            _AREA,
            _YEAR,
            _SUBGROUP,
            _SEX,
            _AGE,
            Column("population", NON_NEGATIVE, required=True),
        ),
        required=True,
    ),
    Table(
        "births",
        (
            _AREA,
            *_PERIOD,
            _SUBGROUP,
            _SEX,
            Column("mother_age", AGE, key=True),
            Column("births", NON_NEGATIVE, required=True),
        ),
        alternatives=(_YEAR_OR_DATES,),
        span=_PERIOD_SPAN,
        rules=_PERIOD_RULES,
    ),
    Table(
        "deaths",
        (_AREA, *_PERIOD, _SUBGROUP, _SEX, _AGE, _COHORT_AGE, Column("deaths", NON_NEGATIVE, required=True)),
        alternatives=(_YEAR_OR_DATES,),
        span=_PERIOD_SPAN,
        rules=(*_PERIOD_RULES, _ONE_AGE),
    ),
    Table(
        "migration",
        (
            _AREA,
            *_PERIOD,
            _SUBGROUP,
            _SEX,
            _AGE,
            _COHORT_AGE,
            Column("stream", choice("domestic", "international"), key=True),
            Column("net_migrants", NUMBER),
            Column("in_migrants", NON_NEGATIVE),
            Column("out_migrants", NON_NEGATIVE),
        ),
        alternatives=(_YEAR_OR_DATES, OneOf((("net_migrants",), ("in_migrants", "out_migrants")))),
        span=_PERIOD_SPAN,
        rules=(
            *_PERIOD_RULES,
            _ONE_AGE,
            Rule(
                "abs(net_migrants - (in_migrants - out_migrants)) > 0.5",
                "net_migrants",
                "net_migrants is not in_migrants less out_migrants",
            ),
        ),
    ),
    Table(
        "life_tables",
        (
            _IS_PROJECTED,
            _AREA,
            _YEAR,
            _SUBGROUP,
            replace(_SEX, required=True, may_be_blank=True),
            replace(_AGE, required=True),
            *(Column(measure, NON_NEGATIVE) for measure in LIFE_TABLE_MEASURES),
            Column("years_lived_by_dying", NON_NEGATIVE),
        ),
        alternatives=(OneOf(tuple((measure,) for measure in LIFE_TABLE_MEASURES)),),
        rules=(
            Rule("death_probability > 1", "death_probability", "death_probability must lie between 0 and 1"),
            Rule("death_rate > 10", "death_rate", "death_rate must be deaths a person-year, and not per thousand"),
        ),
    ),
    Table("adjustments", (_AREA, _YEAR, _SUBGROUP, _SEX, _AGE, Column("change", NUMBER, required=True))),
    Table(
        "undercount",
        (
            _AREA,
            Column("year", YEAR, key=True),
            _SUBGROUP,
            _SEX,
            _AGE,
            Column("undercount_rate", NUMBER, required=True),
        ),
        rules=(
            Rule(
                "abs(undercount_rate) > 0.5",
                "undercount_rate",
                "undercount_rate must lie between -0.5 and 0.5, as a proportion and not per hundred",
            ),
        ),
    ),
    Table(
        "group_quarters",
        (
            _IS_PROJECTED,
            _AREA,
            _YEAR,
            Column("facility", key=True),
            Column("kind", key=True),
            Column("opened", YEAR),
            _SUBGROUP,
            _SEX,
            _AGE,
            Column("population", NON_NEGATIVE, required=True),
        ),
    ),
    Table(
        "assumptions",
        (
            _SCENARIO,
            _AREA,
            _YEAR,
            _YEAR_TO,
            _SUBGROUP,
            _SEX,
            _AGE,
            Column("to_subgroup", key=True, refers_to="subgroups"),
            Column("measure", choice(*(measure.name for measure in MEASURES)), required=True, key=True),
            Column("value", NUMBER, required=True),
        ),
        span=_YEARS_SPAN,
        rules=(
            _YEARS_IN_ORDER,
            Rule(
                "measure = 'transfer_rate' and to_subgroup = subgroup",
                "to_subgroup",
                "a transfer must lead to another subgroup",
            ),
            *(rule for measure in MEASURES for rule in measure.rules()),
        ),
        may_overlap=f"measure in {EVENTS}",
    ),
    Table(
        "target_sharing",
        (_SCENARIO, _YEAR, _YEAR_TO, Column("past_year", YEAR), Column("past_year_to", YEAR), Column("rule")),
        span=_YEARS_SPAN,
        rules=(
            _YEARS_IN_ORDER,
            Rule("past_year_to <= past_year", "past_year_to", "past_year_to must be after past_year"),
            Rule(
                "(past_year is null) != (past_year_to is null)",
                "coalesce(past_year, past_year_to)",
                "a past period needs both past_year and past_year_to",
            ),
        ),
    ),
    Table(
        "households",
        (
            _SCENARIO,
            _AREA,
            _YEAR,
            _SUBGROUP,
            _SEX,
            _AGE,
            _HOUSEHOLD_TYPE,
            Column("households", NON_NEGATIVE),
            Column("headship_rate", NON_NEGATIVE),
        ),
        alternatives=(OneOf((("households",), ("headship_rate",))),),
        rules=(
            Rule(
                "households is not null and headship_rate is not null",
                "headship_rate",
                "give households or headship_rate, but not both",
            ),
            Rule("headship_rate > 1", "headship_rate", "headship_rate must be a proportion, and not per hundred"),
        ),
    ),
    Table(
        "household_sizes",
        (
            _AREA,
            _YEAR,
            _HOUSEHOLD_TYPE,
            Column("size", SIZE, required=True, key=True),
            Column("households", NON_NEGATIVE, required=True),
            Column("population", NON_NEGATIVE),
        ),
        rules=(
            Rule(
                "population + 0.5 < households * rtrim(size, '+')::integer or population - 0.5 > households * "
                f"if(size like '%+', {LARGEST_HOUSEHOLD}, try_cast(size as integer))",
                "population",
                "population is not what so many households of this size can hold",
            ),
        ),
    ),
    Table(
        "traits",
        (
            _SCENARIO,
            _AREA,
            _YEAR,
            Column("trait", required=True, key=True),
            Column("unit", choice("persons", "households")),
            _SUBGROUP,
            _SEX,
            _AGE,
            Column("count", NON_NEGATIVE),
            Column("share", NON_NEGATIVE),
            Column("multiple", NON_NEGATIVE),
        ),
        alternatives=(OneOf((("count",), ("share",), ("multiple",))),),
        rules=(
            Rule(
                "list_count([count, share, multiple]) > 1",
                "coalesce(multiple, share)",
                "give only one of count, share and multiple",
            ),
            Rule("share > 1", "share", "share must be a proportion, and not per hundred"),
        ),
    ),
    Table(
        "education",
        (
            _AREA,
            _YEAR,
            _SUBGROUP,
            _SEX,
            _AGE,
            Column("level", LEVEL, required=True, key=True),
            Column("population", NON_NEGATIVE, required=True),
        ),
    ),
    Table(
        "housing",
        (_AREA, _YEAR, Column("housing_units", NON_NEGATIVE, required=True), Column("households", NON_NEGATIVE)),
        rules=(Rule("households > 1.2 * housing_units", "households", "there are far more households than homes"),),
        is_addition=True,
    ),
    Table(
        "employment",
        (_AREA, _YEAR, Column("jobs", NON_NEGATIVE, required=True), Column("labour_force", NON_NEGATIVE)),
        is_addition=True,
    ),
    Table("age_bands", (Column("band", required=True, key=True), replace(_AGE, required=True)), is_addition=True),
)
SPECS = {table.name: table for table in TABLES}

# Written by the reader, and not by users.
READING_NOTES = Table("reading_notes", (Column("severity"), Column("code"), Column("area"), Column("message")))
