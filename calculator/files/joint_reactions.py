"""Reads a table of joint reactions: that of ETABS or SAP2000, or any other with such columns."""

import re
from itertools import pairwise

from calculator.engine import Decimals, UnreadableError, quoted
from calculator.files.grid import Cell, Flaw, Grid, sentence
from calculator.files.limits import MAX_ROWS, UnreadableFileError, past_limit
from calculator.files.reaction_rows import Reaction
from calculator.files.reaction_tables import ReactionTable, find_reaction_tables
from calculator.files.reaction_units import is_same_unit
from calculator.files.reactions import AXES, Reactions

_WITH_UNIT = re.compile(r"(?P<number>.*\d\.?) ?(?P<unit>[a-df-z][a-z .·*-]*)", re.IGNORECASE)
_UNNAMED_PROGRAM = (
    "The file does not show which program wrote it. Its values are taken as reactions on the structure, so the plate "
    "takes their negative. Confirm that they are not forces on the support."
)


def read_joint_reactions(grids: list[Grid]) -> Reactions:
    found = find_reaction_tables(grids)
    tables = [table for table in found.tables if table.lines]
    if not tables and found.has_base_reactions:
        raise UnreadableFileError(
            "Base Reactions is the sum for the whole building, not the load on one plate. Export Joint Reactions."
        )
    if not tables:
        raise UnreadableFileError(
            "No reactions were found. Give a SPACE GASS text file, or an ETABS or SAP2000 Joint Reactions table with "
            "columns for the joint, the output case, and FX to MZ (or F1 to M3). Printed output, .s2k files and the "
            "tables of Robot, RFEM and RSTAB cannot be read."
        )
    if sum(len(table.lines) for table in tables) > MAX_ROWS:
        raise past_limit(MAX_ROWS, "rows")
    first = tables[0]
    for before, table in pairwise(tables):
        _join(table, before)
    rows = [row for table in tables for row in _reactions(table)]
    return Reactions.of(
        rows,
        program=first.program,
        vertical=first.vertical,
        units=first.units,
        notes=found.notes,
        warnings=found.warnings if first.program else [_UNNAMED_PROGRAM, *found.warnings],
    )


def _join(table: ReactionTable, before: ReactionTable) -> None:
    """A header that is only repeated, as at a page break, goes on as before. Any other table must agree with it."""
    if table.grid is before.grid and table.header.cells == before.header.cells:
        table.band = table.band or before.band
        if not any(table.units):
            table.units = before.units
    if not all(map(is_same_unit, table.units, before.units)):
        raise UnreadableFileError("The file's tables of reactions are not all in the same units.")
    if table.vertical.axis != before.vertical.axis:
        raise UnreadableFileError("The file's tables of reactions do not all show the same vertical axis.")


def _reactions(table: ReactionTable) -> list[Reaction]:
    indexes = [table.columns[axis] for axis in AXES]
    decimals = Decimals.of((line.at(index) for line in table.lines for index in indexes), table.grid.separator)
    rows = []
    for line in table.lines:
        where = table.grid.place(line.number)
        if table.header.width and len(line.cells) > max(len(table.header.cells), table.header.width):
            raise UnreadableFileError(f"{sentence(where)} has more values than the header has columns.")
        # A label is repeated on each storey, so without a unique name the storey is part of it.
        label = table.text(line, "label") and f"{table.text(line, 'story')} {table.text(line, 'label')}".strip()
        support = table.text(line, "support") if "support" in table.columns else label
        case = table.text(line, "case")
        if not (support and case):
            raise UnreadableFileError(f"{sentence(where)} has no {'output case' if support else 'joint'}.")
        step = table.text(line, "step type")
        step = step.capitalize() if step.lower() in ("max", "min") else step
        case_type = table.text(line, "type")
        values = tuple(
            _number(decimals, line.at(index), axis=axis, unit=unit, where=where)
            for axis, unit, index in zip(AXES, table.units, indexes, strict=True)
        )
        bound = re.search(r" (max|min)$", case, re.IGNORECASE)
        rows.append(
            Reaction(
                support=support,
                case=" ".join(filter(None, (case, step, table.text(line, "step"), table.text(line, "step label")))),
                values=values,
                is_combination=case_type.lower().startswith("comb"),
                is_envelope=bool(bound or re.match(r"max|min", step, re.IGNORECASE)),
                alias=case[: bound.start()] if bound else case,
                case_type=case_type,
                step_type=step,
            )
        )
    return rows


def _number(decimals: Decimals, cell: Cell, *, axis: str, unit: str, where: str) -> float:
    try:
        if isinstance(cell, Flaw):
            raise UnreadableError(cell.cause)
        if cell == "":
            raise UnreadableError("is empty. Give 0 where there is no reaction.")
        if isinstance(cell, str) and cell[-1].isalpha() and (found := _WITH_UNIT.fullmatch(cell[:100])):
            if not is_same_unit(found["unit"], unit):
                heading = f"is in {quoted(unit)}" if unit else "states no unit"
                raise UnreadableError(f"is {quoted(cell)}, but its heading {heading}.")
            cell = found["number"]
        return decimals.read(cell)
    except UnreadableError as cause:
        raise UnreadableFileError(f"In {where}, {axis} {cause}") from None
