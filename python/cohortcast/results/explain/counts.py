"""Look up the published counts of the people in a question."""

from typing import NamedTuple

from cohortcast.results.explain.question import OLDEST, Ages, Question


class Count(NamedTuple):
    """`ages` are those of the whole age groups that hold the ages asked for."""

    ages: Ages
    persons: float
    rounded: int


def in_age_groups(question: Question, year: int, ages: Ages) -> Count | None:
    table = "group_population" if question.group.is_overlapping else "population"
    return _count(question, table, "age_from", f"coalesce(age_to, {OLDEST})", year, ages)


def in_single_ages(question: Question, year: int, ages: Ages) -> Count | None:
    table = "group_population_single_year" if question.group.is_overlapping else "population_single_year"
    return _count(question, table, "age", f"if(is_open_age, {OLDEST}, age)", year, ages)


def _count(question: Question, table: str, first: str, last: str, year: int, ages: Ages) -> Count | None:
    [(youngest, oldest, persons, rounded)] = question.rows(f"""
        select min({first}), max({last}), sum(population), sum(population_rounded) from {question.cells(table)}
        where year = {year} and {first} <= {ages.last} and {last} >= {ages.first}
    """)
    return None if persons is None else Count(Ages(youngest, oldest), persons, rounded)
