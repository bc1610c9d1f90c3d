"""The rates of a step, where they came from and the targets that they were fitted to, in sentences."""

from collections.abc import Iterator

from cohortcast.results.explain.question import Ages, Question

_NAMED = 3

_SURVIVAL = {
    "constant": "stays at its base",
    "history": "follows its own past trend",
    "parent": "follows the parent's trend",
    "life tables": "follows projected life tables",
    "assumption": "is assumed",
    "life expectancy": "is set to meet an assumed life expectancy",
}
_MIGRATION = {
    "residual": "is the change between past counts that births and deaths leave unexplained",
    "recorded": "comes from recorded moves",
    "assumption": "is assumed",
    "none": "is left out, or nothing gives it",
}
_FERTILITY = {
    "constant": "stays at its base",
    "regression": "follows its own past trend",
    "parent": "follows the parent's path",
    "assumed above": "follows an assumption for a wider area",
    "assumption": "is assumed",
    "total fertility": "is scaled to an assumed total fertility",
    "general rate": "is one general rate for all mothers' ages",
    "child-woman ratio": "comes from the ratio of children to women",
}
_TARGETS = {
    "assumption": "as assumed",
    "recorded since the launch": "as recorded since the launch",
    "past average": "from its past average",
    "share of the parent": "as its share of the parent's target",
}
_BASE_SURVIVAL = {"own": "its own", "parent": "the parent's"}
_NO_AREA = {"built-in": "the built-in schedule", "children counted": "the children counted"}


def survival(question: Question, year: int, ages: Ages) -> Iterator[str]:
    cohorts = _cohorts(question, year, ages)
    [(ratio,)] = question.rows(f"select weighted_avg(survival_ratio, weight) from {cohorts}")
    yield f"The survival ratio is {ratio:.5f}: of each 1,000, {1000 * (1 - ratio):,.1f} die in the step."
    yield f"Survival {_rules(question, cohorts, 'survival_source', _SURVIVAL)}."
    sources = question.cells("rate_sources", of_runs=True)
    yield f"Base survival is {_rules(question, sources, 'base_survival', _BASE_SURVIVAL)}."
    yield f"The level of mortality is from {_lenders(question, 'deaths_from')}."
    yield f"Its pattern by age is from {_lenders(question, 'death_ages_from')}."
    yield f"The life table that shapes it is from {_lenders(question, 'life_table_from')}."


def fertility(question: Question, year: int) -> Iterator[str]:
    rates = f"(select * from {question.cells('fertility_rates', by_sex=False, of_runs=True)} where year = {year})"
    people = question.cells(_with_parents("population"), by_sex=False, of_runs=True)
    women = f"(select * from {people} where year = {year} and sex = 'female')"
    bands = question.rows(f"""
        select min(rates.age_from), max(rates.age_to), weighted_avg(fertility_rate, coalesce(population, 0) + 1e-9)
        from {rates} as rates
        left join {women} as women on rates.area = women.area and rates.subgroup = women.subgroup
            and women.age_from between rates.age_from and rates.age_to
        group by rates.age_from // 5
        having max(fertility_rate) > 0
        order by 1
    """)
    if not bands:
        yield "No fertility rate is above zero."
        return
    if len({round(rate, 9) for _, _, rate in bands}) == 1:
        bands = [(bands[0][0], bands[-1][1], bands[0][2])]
    listed = ", ".join(f"{1000 * rate:,.1f} at {first}-{last}" for first, last, rate in bands)
    yield f"Births a year for each 1,000 women, by age: {listed}."
    yield f"Fertility {_rules(question, rates, 'source', _FERTILITY)}."
    yield f"Its base level is from {_lenders(question, 'births_from')}."
    yield f"Its base pattern by age is from {_lenders(question, 'mother_ages_from')}."


def migration(question: Question, year: int, ages: Ages) -> Iterator[str]:
    cohorts = _cohorts(question, year, ages)
    measures = {
        "1000 * weighted_avg(net_migration_rate, weight)": "a net {:+,.1f} for each 1,000 at the start",
        "sum(net_migrants)": "a net count of {:+,.1f}",
        "1000 * weighted_avg(in_migration_rate, weight)": "{:,.3f} arrivals for each 1,000 who live elsewhere",
        "sum(in_migrants)": "a count of {:,.1f} arrivals",
        "1000 * weighted_avg(out_migration_rate, weight)": "{:,.1f} departures for each 1,000 at the start",
        "sum(out_migrants)": "a count of {:,.1f} departures",
    }
    [values] = question.rows(f"select {', '.join(measures)} from {cohorts}")
    applied = [words.format(value) for words, value in zip(measures.values(), values, strict=True) if value]
    yield f"The step applies {' and '.join(applied) or 'no rate and no count'}."
    yield f"Migration {_rules(question, cohorts, 'migration_source', _MIGRATION)}."
    if question.rows(f"from {cohorts} where migration_source in ('residual', 'recorded') limit 1"):
        yield f"Its pattern by age is from {_lenders(question, 'migration_from')}."
    yield from _targets(question, year)


def _targets(question: Question, year: int) -> Iterator[str]:
    for source, period, is_joint, target, past in question.rows(f"""
        select source, past_period, is_joint, if(is_joint, max(target), sum(target)), sum(past_migrants)
        from {question.cells("migrant_targets", own_run=True)}
        where year = {year}
        group by source, past_period, is_joint, if(is_joint, target, 0)
        order by all
    """):
        scope = "all ages, shared by several subgroups or sexes" if is_joint else "all ages"
        sentence = f"The target is {target:+,.1f} net migrants of {scope}, {_TARGETS.get(source, source)}."
        if past is not None and source in ("past average", "share of the parent"):
            sentence += f" It starts from {past:+,.1f} a step in the past ({period})."
        yield sentence


def _cohorts(question: Question, year: int, ages: Ages) -> str:
    """Return SQL for the rates of the cohorts, with their sizes as weights. Empty cohorts count alike."""
    return f"""(
        select rates.*, coalesce(start_population + births, 0) + 1e-9 as weight
        from {question.cells("rates", of_runs=True)} as rates
        left join {question.cells(_with_parents("components"), of_runs=True)}
            using (area, year, subgroup, sex, age_from)
        where year = {year} and age_from between {ages.first} and {ages.last}
    )"""


def _with_parents(table: str) -> str:
    return f"(from {table} union all by name from parent_{table})"


def _rules(question: Question, rows: str, column: str, words: dict[str, str]) -> str:
    found = question.rows(
        f"select {column}, count(*) from {rows} where {column} is not null group by 1 order by 2 desc, 1"
    )
    return _listed([(words.get(rule, rule), cases) for rule, cases in found])


def _lenders(question: Question, column: str) -> str:
    own = "its own data" if question.is_one_run else "each area's own data"
    found = question.rows(
        f"""
            select if({column} = sources.area, ?, coalesce(lenders.name, {column}, 'nowhere')), count(*)
            from {question.cells("rate_sources", of_runs=True)} as sources
            left join areas as lenders on {column} = lenders.area
            group by 1
            order by 2 desc, 1
        """,
        own,
    )
    return _listed([(_NO_AREA.get(lender, lender), cases) for lender, cases in found])


def _listed(found: list[tuple[str, int]]) -> str:
    if len(found) == 1:
        return found[0][0]
    total = sum(cases for _, cases in found)
    named = [f"{words} (in {cases:,} of {total:,} cases)" for words, cases in found[:_NAMED]]
    others = [f"{len(found) - _NAMED} more"] if len(found) > _NAMED else []
    return ", or ".join(named + others) or "not recorded"
