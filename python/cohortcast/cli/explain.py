"""The command `explain`: how a number arose, at the launch, at the end of a step or between steps."""

from collections.abc import Sequence
from typing import Annotated

import typer
from rich.console import Console

from cohortcast.cli.options import (
    RESULTS,
    ResultsPath,
    Schema,
)
from cohortcast.cli.terminal import make_console, plain_errors, print_columns, print_section, say
from cohortcast.results.database import open_database
from cohortcast.results.errors import RequestRefusedError
from cohortcast.results.explain import rates, towns
from cohortcast.results.explain.counts import Count, in_age_groups, in_single_ages
from cohortcast.results.explain.ledger import Entry, in_tenths, step_entries
from cohortcast.results.explain.question import ALL_AGES, Ages, Question, read_question

_TOWN_COUNT = "the study's own total, scaled to its parent's count if the two nearly agree."
_TOWN_FLOWS = "It has its share of each cohort's births and deaths. The rest of its change is shown as migration."


def explain(
    area: Annotated[str, typer.Argument(help="The code or name of an area of any level.")],
    year: Annotated[int, typer.Argument(help="A year from the launch to the horizon.")],
    results: ResultsPath = RESULTS,
    scenario: Annotated[str | None, typer.Option(help="Default: the baseline, or one with migration.")] = None,
    subgroup: Annotated[str | None, typer.Option(help="A subgroup's code or name. Default: all together.")] = None,
    sex: Annotated[str | None, typer.Option(help="male or female. Default: both.")] = None,
    age: Annotated[str | None, typer.Option(help="Such as 22, 20-24 or 65+. Default: all.")] = None,
    schema: Schema = None,
) -> None:
    """Show how a population arose: its start, each component, the rates and their sources, and the controls."""
    with plain_errors(), open_database(results, schema) as database:
        question = read_question(database, area, year, scenario=scenario, subgroup=subgroup, sex=sex, age=age)
        print_explanation(make_console(), question)


def print_explanation(console: Console, question: Question) -> None:
    scenario = question.scenario
    years_to_go = (scenario.launch_year - question.year) % scenario.step_years
    end_year = question.year + years_to_go
    has_ages = question.hosts.get(question.area.code, question.area.code) is not None
    ages = question.ages.later(years_to_go) if question.ages.first else Ages(0, question.ages.later(years_to_go).last)
    if not has_ages and (question.sex or question.group.name or question.ages != ALL_AGES):
        raise RequestRefusedError(f"{question.area} is projected in totals alone. Leave out the age, sex and subgroup.")
    end = in_age_groups(question, end_year, ages) if has_ages else Count(ALL_AGES, *towns.total(question, end_year))
    if end is None:
        raise RequestRefusedError(f"The scenario {scenario.name} has no such people in {question.area}.")

    who = [question.group.name, question.sex, None if question.ages == ALL_AGES else f"aged {question.ages}"]
    say(console, f"{question.area} in {question.year}: {', '.join(filter(None, who)) or 'everyone'}", "bold")
    say(console, f"Scenario {scenario.name}, method {scenario.method}, launched in {scenario.launch_year}")
    if not has_ages:
        _in_totals(console, question, end_year, end)
    else:
        if years_to_go:
            _between_steps(console, question, end_year, end)
        else:
            _published(console, question, end)
        if end_year == scenario.launch_year:
            _launch(console, question, end)
        else:
            _step(console, question, end_year, end)
    _findings(console, question)


def _in_totals(console: Console, question: Question, end_year: int, end: Count) -> None:
    year = end_year - question.scenario.step_years
    between = (
        f"Nothing for {question.year}. It lies within the step from {year} to {end_year}, which is explained below."
    )
    print_section(console, "Published", [_persons(end) if end_year == question.year else between])
    if end_year == question.scenario.launch_year:
        print_section(console, "Where it came from", [f"This is the launch: {_TOWN_COUNT}"])
        return
    start, _ = towns.total(question, year)
    entries = [Entry(f"Population in {year}", start), Entry("All change together", end.persons - start)]
    _sum(console, f"From {year} to {end_year}", entries, f"Population in {end_year}", end.persons)
    print_section(console, "Its total", towns.basis(question))


def _published(console: Console, question: Question, count: Count) -> None:
    sentences = [_persons(count)]
    if count.ages != question.ages:
        sentences.append(f"The projection moves whole age groups, so ages {count.ages} are explained together.")
        single = in_single_ages(question, question.year, question.ages)
        if single and single.ages != count.ages:
            sentences.append(f"Split into single ages, {single.rounded:,} of them are aged {single.ages}.")
    print_section(console, "Published", sentences)


def _between_steps(console: Console, question: Question, end_year: int, end: Count) -> None:
    start_year = end_year - question.scenario.step_years
    where = f"{question.year} lies within the step from {start_year} to {end_year}, which is explained below."
    if end.ages != ALL_AGES:
        where += f" At its end these people are among those aged {end.ages}."
    count = in_single_ages(question, question.year, question.ages)
    if count is None:
        print_section(
            console, "Published", [f"Nothing for {question.year}. The setting single_years_until adds it.", where]
        )
        return
    how = "The single-year series fills in the years between steps, and has no components of its own."
    print_section(console, "Published", [_persons(count), how, where])
    before, after = (in_single_ages(question, year, count.ages) for year in (start_year, end_year))
    if before is None:
        return
    entries = [Entry(f"Population{_aged(count.ages)} in {start_year}", before.persons)]
    rest = count.persons - before.persons
    if after := after or (end if end.ages == count.ages else None):
        passed, years = question.year - start_year, question.scenario.step_years
        even = (after.persons - before.persons) * passed / years
        entries.append(Entry(f"{passed}/{years} of the change to {after.persons:,.1f} in {end_year}", even))
        entries.append(Entry("The series' departure from a straight line", rest - even))
    else:
        entries.append(Entry("Change in the single-year series", rest))
    _sum(console, f"From {start_year} to {question.year}", entries, f"Population in {question.year}", count.persons)


def _launch(console: Console, question: Question, count: Count) -> None:
    sentences = ["This is the launch: the study's own count, put on the scenario's age groups. No rate has acted yet."]
    if question.is_town:
        sentences = [f"This is the launch: {_TOWN_COUNT}", *towns.ages(question)]
    if not question.area.is_lowest:
        sentences.append("It is the sum of the lowest-level areas within it.")
    print_section(console, "Where it came from", sentences)
    if not question.group.is_overlapping and not question.sex:
        by_sex = question.rows(f"""
            select if(sex = 'male', 'Males', 'Females'), sum(population) from {question.cells("population")}
            where year = {question.year} and age_from between {count.ages.first} and {count.ages.last}
            group by all
            order by all
        """)
        _sum(console, "The count", [Entry(*row) for row in by_sex], f"Population in {question.year}", count.persons)


def _step(console: Console, question: Question, end_year: int, end: Count) -> None:
    year = end_year - question.scenario.step_years
    title, result = f"From {year} to {end_year}", f"Population in {end_year}" + _aged(end.ages, ",")
    if question.group.is_overlapping:
        earlier = end.ages.later(-question.scenario.step_years)
        start = in_age_groups(question, year, earlier) if earlier.last >= 0 else None
        persons = start.persons if start else 0.0
        entries = [Entry(f"The same cohorts in {year}", persons), Entry("All change together", end.persons - persons)]
        _sum(console, title, entries, result, end.persons)
        print_section(console, "Components", ["This group overlaps the others, and its components are not published."])
    elif question.area.is_lowest:
        _sum(console, title, step_entries(question, year, end.ages), result, end.persons)
    else:
        entries = step_entries(question, year, end.ages)
        _sum(console, f"{title}, as the sum of its lowest-level areas", entries, result, end.persons)
        if not question.is_one_run and (own := step_entries(question, year, end.ages, own_run=True)):
            total = sum(entry.persons for entry in own)
            _sum(console, "Its own run, which guides the areas within it and is not published", own, result, total)

    run, where = question.by_cohorts, ""
    if question.is_town:
        print_section(console, "Its total", towns.basis(question))
        print_section(console, "Its ages", [*towns.ages(question), _TOWN_FLOWS])
        where = f" in {run.area.name}"
    print_section(console, f"Survival{where}", rates.survival(run, year, end.ages))
    if end.ages.first == 0:
        print_section(console, f"Fertility{where}", rates.fertility(run, year))
    print_section(console, f"Migration{where}", rates.migration(run, year, end.ages))
    print_section(
        console,
        "Note",
        ["Rates are means over these cohorts, before any target or control, and leave out group quarters."],
    )


def _findings(console: Console, question: Question) -> None:
    scope = question.scenario.name, question.area.code
    own = question.rows(
        """
            select severity, message from findings where scenario = ? and coalesce(area = ?, true)
            order by severity != 'warning', code, message
        """,
        *scope,
    )
    sentences = [f"Warning: {message}" if severity == "warning" else message for severity, message in own]
    [(within,)] = question.rows(
        """
            select count(*) from findings inner join area_ancestors using (area)
            where scenario = ? and ancestor = ? and distance > 0
        """,
        *scope,
    )
    if within:
        sentences.append(f"The table findings has {within:,} on the areas within it.")
    print_section(console, "Findings on this area, for all its people and years", sentences or ["None."])


def _persons(count: Count) -> str:
    return (
        f"{count.rounded:,} persons{_aged(count.ages)}, in whole persons that add up; {count.persons:,.1f} unrounded."
    )


def _aged(ages: Ages, after: str = "") -> str:
    return "" if ages == ALL_AGES else f"{after} aged {ages}"


def _sum(console: Console, title: str, entries: Sequence[Entry], result: str, total: float) -> None:
    """Print the entries in the right-hand column, and their parts in the one before it."""
    lines = []
    for place, entry in enumerate(in_tenths(entries, total)):
        lines.append((entry.label, "", f"{entry.persons:+,.1f}" if place else f"{entry.persons:,.1f}"))
        lines += [(f"  {part.label}", f"{part.persons:+,.1f}", "") for part in entry.parts]
    lines.append((f"= {result}", "", f"{total:,.1f}"))
    print_columns(console, title, lines)
