"""What the total of an area rests on, where it is projected in totals."""

from collections.abc import Iterator

from cohortcast.results.explain.question import Question

_RULES = {
    "constant_share": "its share of its parent holds",
    "share_of_growth": "its share of its parent's growth holds",
    "shift_share": "its share of its parent goes on changing as it did",
    "linear": "it goes on changing by the same count",
    "exponential": "it goes on changing at the same rate",
}


def basis(question: Question) -> Iterator[str]:
    area, scenario = question.area, question.scenario
    [(rule, count, past_year, past, change, weight, has_siblings)] = question.rows(
        """
            select
                totals_rule, launch_count, past_year, past_count, yearly_change, trend_weight,
                parent in (select area from areas where not is_reference)
            from town_trends inner join areas using (area)
            where scenario = ? and area = ?
        """,
        scenario.name,
        area.code,
    )
    launch = f"{count:,.0f} in {scenario.launch_year}"
    if past_year is None:
        yield f"It had {launch} and has no earlier count, so it has no trend of its own."
    else:
        yield f"It had {past:,.0f} in {past_year} and {launch}."
        if weight is None:
            yield f"Under the rule {rule}, {_RULES[rule]}."
        else:
            form = " A loss goes on as a rate." if change < 0 else ""
            yield f"Its own trend is {change:+,.1f} a year, of which it keeps {weight:.0%}.{form}"
    if has_siblings:
        yield f"The rest of its change is its part of that of {area.parent_name}, to which the areas within it add up."
    for measure in question.database.column(
        "select distinct measure from scenario_assumptions where scenario = ? and area = ? order by 1",
        scenario.name,
        area.code,
    ):
        yield f"It has an assumption of {measure}, which scenario_assumptions lists."


def ages(question: Question) -> Iterator[str]:
    host = question.by_cohorts.area
    for lender, year in question.rows(
        "select ages_from, ages_year from borrowed_ages where scenario = ? and area = ?",
        question.scenario.name,
        question.area.code,
    ):
        if lender == question.area.code:
            yield f"Its ages differ from those of {host} as they did in its own count of {year}."
        else:
            yield f"Its ages are borrowed from {host}."


def total(question: Question, year: int) -> tuple[float, int]:
    """Return the published total of a step year, unrounded and in whole persons."""
    [(persons, rounded)] = question.rows(
        "select population, population_rounded from population_totals where scenario = ? and area = ? and year = ?",
        question.scenario.name,
        question.area.code,
        year,
    )
    return persons, rounded
