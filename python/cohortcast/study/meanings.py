"""Find the setting, measure or choice that an unknown name was meant for, by its spelling or by its meaning."""

import math
import re
from collections import Counter
from collections.abc import Collection
from functools import cache
from typing import NamedTuple

from cohortcast.study.problems import nearest, suggestion
from cohortcast.study.words import keyword, squeeze

MEASURE_MEANINGS = {
    "extra_migrants": "Persons who move in on top of the trend; negative for those who leave after a closure.",
    "new_homes": "Homes that are built beyond the trend, and filled by newcomers.",
    "new_jobs": "Jobs beyond the trend, as at a new plant. Some go to newcomers, who bring their families.",
    "housing_units": "All the homes at a future date. Migration then fills them.",
    "jobs": "All the jobs at a future date. Migration then fills them.",
    "vacancy_rate": "The share of housing_units that stands empty, such as 0.05.",
    "unemployment_rate": "The share of the labour force that is out of work, such as 0.05.",
    "commuting_ratio": "Working residents for each job.",
    "population_ceiling": "The most people that a built-out area can hold.",
    "population": "The persons at a future date, which the projection must reach.",
    "total_fertility": "Children a woman, such as 1.6.",
    "life_expectancy": "Years of life at birth.",
    "births": "The number of babies born.",
    "deaths": "The number of people who die.",
    "net_migrants": "All arrivals less departures. It replaces the trend; to add to that, use extra_migrants.",
    "in_migrants": "All arrivals.",
    "net_migration_rate": "Net migrants in a step, as a share of the cohort.",
    "in_migration_rate": "Arrivals in a step, as a share of the reference population.",
    "out_migration_rate": "Departures in a step, as a share of the cohort.",
    "survival_ratio": "The share of a cohort that lives through a step.",
    "fertility_rate": "Births a woman a year, by completed age.",
    "cohort_fertility_rate": "Births a woman a year, by the age reached at the end of the step.",
    "transfer_rate": "The share that moves to to_subgroup in a step, as by naturalisation.",
    "birth_share": "The share of this subgroup's babies that belong to to_subgroup.",
}

# Our own words, and what else people call them.
_VOCABULARY = {
    "horizon": "end last final target stop until projection forecast",
    "launch": "start first base jumpoff jump off begin initial census",
    "reference": "census count",
    "step": "interval timestep increment",
    "description": "name label title note comment scenario",
    "method": "model approach methodology projection",
    "variants": "high low range sensitivity",
    "damping": "factor multiplier scale scaling dampening dampen decay",
    "change": "factor multiplier adjustment shift improvement",
    "open": "max maximum top oldest",
    "migration": "migrant move mover",
    "migrants": "migration mover newcomer people person resident",
    "in migrants": "immigration immigrant inmigration arrival inflow",
    "out migration": "emigration emigrant outmigration departure outflow",
    "extra migrants": "closure layoff",
    "extra": "additional added new more",
    "new": "additional added extra more planned built",
    "total fertility": "tfr birth",
    "fertility rate": "asfr",
    "fertility": "birth",
    "mortality": "death survival",
    "survival": "mortality death",
    "life expectancy": "e0 le ex longevity lifespan",
    "sex ratio birth": "srb",
    "homes": "house dwelling housing unit apartment flat",
    "housing units": "house dwelling home",
    "housing": "stock",
    "new homes": "house dwelling permit completion construction development",
    "jobs": "employment employee worker",
    "new jobs": "plant factory employer employment",
    "population": "pop people person resident inhabitant",
    "home size": "person people household",
    "commuting": "commuter commute",
    "rate": "ratio probability",
    "ratio": "rate probability",
    "limit": "cap max maximum ceiling",
    "vacancy": "vacant empty",
    "year": "yr date",
    "single years": "annual yearly",
    "none": "closed zero no off",
}
_HOMES = {
    "setting": "belongs in the table settings",
    "measure": "belongs in the table assumptions, with an area and a year",
}
_FILLERS = frozenset(("a", "an", "and", "as", "at", "by", "for", "is", "number", "of", "or", "per", "the", "to"))
_SLIP = 0.87
_BY_SYNONYM, _BY_DESCRIPTION, _FROM_ELSEWHERE = 0.95, 0.55, 0.8
_GOOD, _RIVAL = 0.42, 0.82


class _Term(NamedTuple):
    kind: str
    words: list[str]
    described: set[str]


def advice(given: str, known: Collection[str]) -> str:
    """Return a clause that offers what `given` may mean among the known names, or says where it belongs, or nothing."""
    glossary = _glossary()
    kinds = {glossary[name].kind if name in glossary else "choice" for name in known}
    kind = kinds.pop() if len(kinds) == 1 else "choice"
    terms = {name: _Term(kind, _words(name), set()) for name in known} if kind == "choice" else glossary
    name = keyword(given)
    if name in terms and name not in known:
        own = _ranked(name, {each: terms[each] for each in known}, kind)
        other = f"; or did you mean {own[0]!r}?" if own and name not in MEASURE_MEANINGS else ""
        return f"; {name} is a {terms[name].kind}, and {_HOMES[terms[name].kind]}{other}"
    slip = next((each for each in terms if squeeze(each).rstrip("s") == squeeze(name).rstrip("s")), None)
    if not slip and not _spellings(terms).issuperset(_words(given)):
        slip = nearest(name, terms, _SLIP)
    if not (meant := [slip] if slip else _ranked(given, terms, kind)):
        return suggestion(given, known)
    home = terms[meant[0]].kind
    where = "" if home == kind else f" That is a {home}, and {_HOMES[home]}"
    return f"; did you mean {' or '.join(repr(each) for each in meant if terms[each].kind == home)}?{where}"


def _ranked(given: str, terms: dict[str, _Term], kind: str) -> list[str]:
    """Return the best one or two. A name should account for the given words, the rare ones most, and have no others."""
    times = Counter(word for term in terms.values() for word in set(term.words))
    synonyms, spellings = _synonyms(), _spellings(terms)
    words = [word if word in spellings else nearest(word, [*times, *synonyms], 0.8) or word for word in _words(given)]
    weights = [1 / math.log(math.e + times[word]) for word in words]
    scores = {}
    for name, term in terms.items():
        fits, met = [], set()
        for word in words:
            alike = {each for phrase in synonyms.get(word, []) if phrase <= {*term.words} for each in phrase}
            met |= alike | ({word} & {*term.words})
            fits.append(
                1 if word in term.words else _BY_SYNONYM if alike else _BY_DESCRIPTION * (word in term.described)
            )
        if any(fits):
            covered = sum(fit * weight for fit, weight in zip(fits, weights, strict=True)) / sum(weights)
            scores[name] = covered * (0.6 + 0.4 * len(met) / len(term.words))
            scores[name] *= 1 if term.kind == kind else _FROM_ELSEWHERE
    best = sorted(scores, key=lambda name: -scores[name])[:2]
    return [name for name in best if scores[name] >= max(_GOOD, _RIVAL * scores[best[0]])]


def _spellings(terms: dict[str, _Term]) -> set[str]:
    return {*_synonyms(), *(word for term in terms.values() for word in (*term.words, *term.described))}


def _words(text: str) -> list[str]:
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).casefold())
    return [re.sub(r"(?<=\w\w[^s])s$", "", word) for word in words if word not in _FILLERS]


@cache
def _synonyms() -> dict[str, list[set[str]]]:
    synonyms: dict[str, list[set[str]]] = {}
    for ours, others in _VOCABULARY.items():
        for word in _words(others):
            synonyms.setdefault(word, []).append(set(_words(ours)))
    return synonyms


@cache
def _glossary() -> dict[str, _Term]:
    # Both modules parse values, and so import this one.
    from cohortcast.study.measures import MEASURES
    from cohortcast.study.settings import read_definitions

    described = [("setting", name, each.description) for name, each in read_definitions().items()]
    described += [("measure", each.name, MEASURE_MEANINGS.get(each.name, each.unit)) for each in MEASURES]
    return {name: _Term(kind, _words(name), set(_words(text))) for kind, name, text in described}
