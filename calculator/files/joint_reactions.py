"""Reads a table of joint reactions: a known program's, or any other whose columns are known or chosen."""

import re
from collections.abc import Iterator
from itertools import pairwise

from calculator.engine import Decimals, UnreadableError, quoted
from calculator.files.grid import Cell, Flaw, Grid, Line, sentence, text_of
from calculator.files.limits import MAX_ROWS, UnreadableFileError, past_limit
from calculator.files.reaction_columns import ColumnMap, UnknownColumnsError, tables_among
from calculator.files.reaction_headings import NODE_AND_CASE
from calculator.files.reaction_programs import CSI, RFEM, program_of, sense_of, vertical_of
from calculator.files.reaction_rows import Reaction
from calculator.files.reaction_tables import FoundTables, ReactionTable, find_reaction_tables
from calculator.files.reaction_units import is_same_unit
from calculator.files.reactions import AXES, Reactions

_WITH_UNIT = re.compile(r"(?P<number>.*\d\.?) ?(?P<unit>[a-df-z][a-z .·*-]*)", re.IGNORECASE)
_BOUND = re.compile(r" (max|min)$| ?\((max|min|all)\)$", re.IGNORECASE)
_NUMBERED = re.compile(r"(\d+|(?:LC|CO|RC) ?\d+)[ :]")
_ONLY_SUPPORT = "1"


def read_joint_reactions(grids: list[Grid], column_map: ColumnMap | None = None) -> Reactions:
    found = find_reaction_tables(grids, column_map)
    tables = [table for table in found.tables if table.lines]
    if not tables:
        raise _nothing_found(found, grids)
    if sum(len(table.lines) for table in tables) > MAX_ROWS:
        raise past_limit(MAX_ROWS, "rows")
    for before, table in pairwise(tables):
        _join(table, before)
    first = tables[0]
    program = program_of(first)
    vertical = vertical_of(first, program)
    sense = sense_of(first, program)
    for table in tables[1:]:
        own = program_of(table)
        if vertical_of(table, own).axis != vertical.axis or sense_of(table, own).acting_on != sense.acting_on:
            raise UnreadableFileError("The file's tables of reactions do not all show the same vertical axis and sign.")
    warnings = found.warnings
    if column_map:
        warnings.insert(0, column_map.in_words(first.header))
    if any(re.match(r"[PFM].?[XYZ]['’′]", text_of(cell), re.IGNORECASE) for cell in first.header.cells):
        warnings.append("The headings are for each support's own axes, X′ to Z′. They are read as X to Z.")
    return Reactions.of(
        _reactions(tables, program),
        program=program,
        vertical=vertical,
        sense=sense,
        units=first.units,
        notes=found.notes,
        warnings=warnings,
    )


def _nothing_found(found: FoundTables, grids: list[Grid]) -> UnreadableFileError:
    if found.has_base_reactions:
        return UnreadableFileError(
            "Base Reactions is the sum for the whole building, not the load on one plate. Export Joint Reactions."
        )
    if not found.tables and not found.has_titles and tables_among(grids):
        return UnknownColumnsError("No reactions were found under headings that are known, such as Node, Case and FX.")
    return UnreadableFileError(
        "No reactions were found. Export the support or joint reactions, as a table with a row for each support and "
        "case, or as a SPACE GASS, STAAD or SAP2000 text file with results."
    )


def _join(table: ReactionTable, before: ReactionTable) -> None:
    """A header that is only repeated, as at a page break, goes on as before. Any other table must agree with it."""
    if table.grid is before.grid and table.header.cells == before.header.cells:
        table.band = table.band or before.band
        table.words_above = before.words_above
        if not any(table.units):
            table.units = before.units
    if not all(map(is_same_unit, table.units, before.units)):
        raise UnreadableFileError("The file's tables of reactions are not all in the same units.")


def _reactions(tables: list[ReactionTable], program: str) -> Iterator[Reaction]:
    above = ""
    cases_above: set[str] = set()
    for before, table in pairwise([tables[0], *tables]):
        if table.grid is not before.grid:
            above = ""
        indexes = [table.columns[axis] for axis in AXES if axis in table.columns]
        decimals = Decimals.of((line.at(index) for line in table.lines for index in indexes), table.grid.separator)
        for line in table.lines:
            where = sentence(table.grid.place(line.number))
            if table.header.width and len(line.cells) > max(len(table.header.cells), table.header.width):
                raise UnreadableFileError(f"{where} has more values than the header has columns.")
            support, case = _names(table, line)
            if not case:
                raise UnreadableFileError(f"{where} has no output case.")
            row = _reaction(table, line, case=case, values=_values(table, line, decimals), program=program)
            # A support may be named on its first row only. A case that comes round again is another support's.
            if not support and (program in CSI or not above or row.case in cases_above):
                raise UnreadableFileError(f"{where} has no joint.")
            if support and support != above:
                above = support
                cases_above = set()
            cases_above.add(row.case)
            yield row._replace(support=above)


def _names(table: ReactionTable, line: Line) -> tuple[str, str]:
    """Of the row's support and case. Only a table that the user has mapped can lack a column for either."""
    columns = table.columns
    if NODE_AND_CASE in columns:
        both = table.text(line, NODE_AND_CASE)
        support, _, case = both.partition("/")
        if not (support.strip() and case.strip()):
            raise UnreadableFileError(
                f"{sentence(table.grid.place(line.number))} must start with a node and a case, such as “7/ 102”, not "
                f"{quoted(both)}."
            )
        return support.strip(), case.strip()
    case = table.text(line, "case") if "case" in columns else f"Row {line.number}"
    if "support" in columns and not table.column_map:
        return _whole(table.text(line, "support")), case
    if not columns.keys() & {"support", "label"}:
        return _ONLY_SUPPORT, case
    # A label is repeated on each storey, so without a unique name the storey is part of it.
    label = _whole(table.text(line, "label") or table.text(line, "support"))
    return label and f"{table.text(line, 'story')} {label}".strip(), case


def _whole(name: str) -> str:
    """A script may have written node 7 as 7.0."""
    return name[:-2] if re.fullmatch(r"\d+\.0", name) else name


def _reaction(table: ReactionTable, line: Line, *, case: str, values: tuple[float, ...], program: str) -> Reaction:
    step = table.text(line, "step type")
    step = step.capitalize() if step.lower() in ("max", "min") else step
    case_type = table.text(line, "type")
    bound = _BOUND.search(case)
    is_envelope = bool(bound or re.match(r"max|min", step, re.IGNORECASE))
    if NODE_AND_CASE in table.columns:
        heading = text_of(table.header.at(table.columns[NODE_AND_CASE]))
        case_type = case_type or _robot_type(case, has_modes="mode" in heading.lower())
        is_envelope |= re.fullmatch(r"\D+[+-]", case) is not None
    elif program == RFEM and re.match(r"(CO|RC) ?\d", case):
        case_type = "Combination"
        is_envelope |= case.startswith("RC")
    numbered = None if program in CSI else _NUMBERED.match(case)
    return Reaction(
        support="",
        case=" ".join(filter(None, (case, step, table.text(line, "step"), table.text(line, "step label")))),
        values=values,
        is_combination=case_type.lower().startswith("comb"),
        is_envelope=is_envelope,
        alias=case[: bound.start()] if bound else numbered[1] if numbered else case,
        case_type=case_type,
        step_type=step,
    )


def _robot_type(case: str, *, has_modes: bool) -> str:
    """``102 (C)`` and ``ULS/ 3`` are combinations, ``4/ 1`` is a mode, and ``5/ CQC`` is a spectrum's result."""
    if re.search(r"\(C\)|^(ULS|SLS|ACC)", case, re.IGNORECASE):
        return "Combination"
    if re.search(r"\b(CQC|SRSS)\b", case, re.IGNORECASE):
        return "Spectrum"
    return "Modal" if has_modes and re.fullmatch(r"\d+ ?/ ?\d+", case) else ""


def _values(table: ReactionTable, line: Line, decimals: Decimals) -> tuple[float, ...]:
    negated = table.column_map.reversed if table.column_map else ()
    values = []
    for axis, unit in zip(AXES, table.units, strict=True):
        try:
            value = _number(decimals, line.at(table.columns[axis]), unit) if axis in table.columns else 0.0
        except UnreadableError as cause:
            raise UnreadableFileError(f"In {table.grid.place(line.number)}, {axis} {cause}") from None
        values.append(-value if axis in negated else value)
    return tuple(values)


def _number(decimals: Decimals, cell: Cell, unit: str) -> float:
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
