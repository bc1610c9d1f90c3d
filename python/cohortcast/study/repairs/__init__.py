"""Mend what ordinary files hold and clean ones do not, where there is only one honest reading. Each leaves a note."""

from cohortcast.study.notes import Note
from cohortcast.study.parse import ParsedTable
from cohortcast.study.problems import Problems
from cohortcast.study.repairs.ages import widen_lower_bounds
from cohortcast.study.repairs.codes import match_codes
from cohortcast.study.repairs.life_tables import relabel_life_table_ages
from cohortcast.study.repairs.sums import remove_sums
from cohortcast.study.repairs.totals import check_totals
from cohortcast.study.repairs.unknowns import resolve_unknowns
from cohortcast.study.repairs.wider import leave_out_other_areas


def repair(tables: dict[str, ParsedTable], problems: Problems, notes: list[Note]) -> dict[str, ParsedTable]:
    tables = {name: widen_lower_bounds(table, notes) for name, table in match_codes(tables, notes).items()}
    tables = leave_out_other_areas(tables, notes)
    tables["life_tables"] = relabel_life_table_ages(tables["life_tables"], notes)
    for name, table in tables.items():
        if table.spec.counts and not table.rows.empty:
            # Unknown counts come before totals, since they are filled from totals that are then left out.
            for step in (remove_sums, resolve_unknowns, check_totals):
                table = step(table, tables, problems, notes)
            tables[name] = table
    return tables
