"""Homes and jobs often come in a file of the whole country, of which the study needs its own areas."""

from dataclasses import replace

from cohortcast.study.notes import Note, counted, quoted
from cohortcast.study.parse import ParsedTable


def leave_out_other_areas(tables: dict[str, ParsedTable], notes: list[Note]) -> dict[str, ParsedTable]:
    known = {*tables["areas"].rows.get("area", ()), *tables["area_changes"].rows.get("old_area", ())}
    tables = dict(tables)
    for name, table in tables.items():
        if table.spec.is_addition and "area" in table.rows:
            is_other = table.rows["area"].notna() & ~table.rows["area"].isin(known)
            if is_other.any() and not is_other.all():
                others = table.rows[is_other]
                message = (
                    f"{table.file}: {counted(len(others), 'row')} from row {others['source_row'].min()} on are for "
                    f"areas that the study does not list, and are not used: {quoted(sorted(set(others['area'])), 5)}. "
                    "Correct any code that is mistyped, and delete the other rows."
                )
                notes.append(Note("warning", "numbers_unused", message))
                tables[name] = replace(table, rows=table.rows[~is_other].reset_index(drop=True))
    return tables
