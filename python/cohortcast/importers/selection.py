"""Choose the rows that belong in the study: those of its month, its areas and its subgroups."""

import calendar
from collections.abc import Collection, Sequence
from dataclasses import replace

from cohortcast.importers.destination.areas import Areas
from cohortcast.importers.extract import Area, Extract, Part
from cohortcast.importers.refusal import ImportRefusedError
from cohortcast.importers.us.counts import APRIL
from cohortcast.study.notes import some
from cohortcast.study.problems import suggestion


def choose_month(extracts: list[Extract], of_study: int | None, asked: int | None) -> int | None:
    """Return the one month whose counts are kept. A new study takes the censuses' if it can."""
    if of_study and asked and asked != of_study:
        raise ImportRefusedError(
            f"the study counts people on {first_of(of_study)}, and counts of {first_of(asked)} cannot be mixed with "
            "those; leave out --month and --latest, or import into a new study"
        )
    parts = [part for extract in extracts for part in extract.parts if part.month and not part.rows.empty]
    months = {part.month for part in [part for part in parts if part.counts_ages] or parts if part.month}
    return of_study or asked or (APRIL if APRIL in months else min(months, default=None))


def keep_month(extract: Extract, month: int | None) -> None:
    others = {part.month for part in extract.parts if part.month and part.month != month}
    extract.parts = [part for part in extract.parts if part.month not in others]
    if others and month:
        days = " and ".join(map(first_of, sorted(others)))
        left_out = f"counts of {days} are left out, since the study counts people on {first_of(month)}"
        if not extract.parts:
            raise ImportRefusedError(f"{extract.file}: all its {left_out}; import it into a study of its own")
        extract.notes.append(left_out)


def keep_newest_ages(extracts: list[Extract], years_of_study: list[int]) -> None:
    """Keep earlier decades' estimates as totals. Rates come from counts by age, so a new base is then no migration."""
    years = [
        int(part.rows["year"].max()) for each in extracts for part in each.parts if part.counts_ages and len(part.rows)
    ]
    first = max([*years, *years_of_study], default=0) // 10 * 10
    for extract in extracts:
        for position, part in enumerate(extract.parts):
            if part.counts_ages and len(part.rows) and part.rows["year"].max() < first and part.rank[3]:
                rows = part.rows.groupby(["area", "year"], as_index=False)[["population"]].sum()
                extract.parts[position] = replace(part, rows=rows, rank=(0, 0, *part.rank[2:]))
                extract.notes.append(f"estimates before {first} rest on another census, and are kept as totals only")
        extract.parts = [
            replace(part, rows=part.rows[part.rows["year"] >= first]) if part.table == "group_quarters" else part
            for part in extract.parts
        ]


def keep_subgroups(extract: Extract, listed: Collection[str]) -> None:
    absent: set[str] = set()
    for position, part in enumerate(extract.parts):
        if "subgroup" in part.rows:
            is_listed = part.rows["subgroup"].isin(["", *listed])
            absent.update(part.rows.loc[~is_listed, "subgroup"])
            extract.parts[position] = replace(part, rows=part.rows[is_listed])
    if absent:
        cause = f"the study's subgroups do not include {some(sorted(absent), 8)}"
        if not has_rows(extract):
            raise ImportRefusedError(f"{extract.file}: it counts only part of the people, and {cause}")
        extract.notes.append(f"some rows are left out, as {cause}")


def choose_areas(extracts: list[Extract], study: Areas, wanted: Sequence[str], with_ages: set[str]) -> dict[str, Area]:
    """Return the files' areas that the study should hold.

    These are the areas asked for, or else those within the study, or else all. Once there are ages, a new area needs
    a count: by age, or a total where it was asked for or lies in an area whose ages it can borrow.
    """
    offered: dict[str, Area] = {}
    for extract in extracts:
        offered |= {code: area for code, area in extract.areas.items() if area.name or code not in offered}
    roots = {_find(name, offered | study.known) for name in wanted}
    roots = roots or (study.projected if with_ages else study.projected & study.own)
    everywhere = study.known | offered
    above = {code: [*_above(code, everywhere), *study.above(code)] for code in offered}
    within = {code for code in offered if not roots or not roots.isdisjoint([code, *above[code]])}

    parts = [part for extract in extracts for part in extract.parts if part.table == "population"]
    aged = with_ages | {area for part in parts if part.counts_ages for area in part.rows["area"].unique()}
    # A county that lacks ages where others have them has other boundaries than theirs.
    kinds = {(everywhere[code].parent, everywhere[code].level) for code in aged & everywhere.keys()}
    useful = aged | study.known.keys()
    useful |= {
        code
        for code in {area for part in parts for area in part.rows["area"].unique()} & within
        if (offered[code].parent, offered[code].level) not in kinds and (wanted or not aged.isdisjoint(above[code]))
    }
    if aged:
        within &= useful
    chosen = within | (set() if wanted else offered.keys() & study.known.keys())
    listed = offered | study.known
    for area in map(listed.__getitem__, within | roots):
        # Its state and its nation may lend it rates, but a level between them is of use only if it is counted.
        line = _above(area.code, listed)
        chosen.update(code for code in line if code in useful or code in (area.parent, line[-1]))
        if not area.level.startswith("NUTS"):
            chosen.update(line)
    _refuse_lost_zeros(offered.keys() - study.known.keys(), study.known.keys() - offered.keys())
    return {code: area for code, area in offered.items() if code in chosen}


def _above(code: str, areas: dict[str, Area]) -> list[str]:
    """Return all that the area may lie in, nearest first."""
    line = list(areas[code].ancestors)
    while line and line[-1] in areas and (more := [each for each in areas[line[-1]].ancestors if each not in line]):
        line += more
    return line


def keep_areas(extract: Extract, codes: Collection[str]) -> None:
    held = {area for part in extract.parts for area in part.rows["area"].unique()}
    held |= {area for areas in extract.remarks.values() for area in areas}
    extract.parts = [_of_areas(part, codes) for part in extract.parts]
    for what, areas in extract.remarks.items():
        if times := sum(count for area, count in areas.items() if area in codes):
            extract.notes.append(what if what.startswith("warning") else f"{what} ({times:,})")
    if others := sorted(held - set(codes)):
        extract.notes.append(
            f"areas not asked for, or with no count that the study can use, are left out: {some(others)}"
        )


def has_rows(extract: Extract) -> bool:
    return any(not part.rows.empty for part in extract.parts)


def first_of(month: int) -> str:
    return f"1 {calendar.month_name[month]}"


def _of_areas(part: Part, codes: Collection[str]) -> Part:
    return replace(part, rows=part.rows[part.rows["area"].isin(codes)])


def _find(name: str, areas: dict[str, Area]) -> str:
    if name in areas:
        return name
    matches = [code for code, area in areas.items() if name.casefold() in (code.casefold(), area.name.casefold())]
    if len(matches) > 1:
        raise ImportRefusedError(f"{name!r} is the name of {some(matches)}; give the code of one")
    if not matches:
        names = [area.name for area in areas.values() if area.name]
        raise ImportRefusedError(f"neither the files nor the study have the area {name!r}{suggestion(name, names)}")
    return matches[0]


def _refuse_lost_zeros(new: Collection[str], old: Collection[str]) -> None:
    for code in new:
        if code.startswith("0") and code[1:] in old:
            raise ImportRefusedError(
                f"the study has the area {code[1:]} where the files have {code}, and would count it twice; "
                "give the study's codes back their leading zeros"
            )
