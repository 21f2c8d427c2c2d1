"""Reads the Joint Reactions table of ETABS or SAP2000."""

import re
from dataclasses import dataclass, field

from calculator.engine.parsing import UnreadableError, quoted, read_text
from calculator.files.decimals import Decimals
from calculator.files.grid import Cell, Flaw, Grid, Line, column_letter, sentence, some, text_of
from calculator.files.headings import bare_unit, key_of
from calculator.files.limits import MOST_ROWS, UnreadableFileError, past_limit
from calculator.files.reactions import AXES, Reaction, Reactions, force_factor, moment_factor, with_distinct_cases

_HEADINGS = {
    **{axis.lower(): axis for axis in AXES},
    **dict(zip(("f1", "f2", "f3", "m1", "m2", "m3"), AXES, strict=True)),
    **dict.fromkeys(("uniquename", "joint"), "support"),
    **dict.fromkeys(("label", "jointlabel", "point", "node", "support"), "label"),
    **dict.fromkeys(("outputcase", "loadcasecombo", "loadcase", "case", "load", "combo"), "case"),
    **dict.fromkeys(("stepnumber", "stepnum"), "step"),
    **{"story": "story", "casetype": "type", "steptype": "step type", "steplabel": "step label"},
}


@dataclass(slots=True)
class _Table:
    grid: Grid
    header: Line
    columns: dict[str, int]
    units: list[str]
    lines: list[Line] = field(default_factory=list)

    def text(self, line: Line, name: str) -> str:
        cell = line.at(self.columns[name]) if name in self.columns else ""
        try:
            if isinstance(cell, Flaw):
                raise UnreadableError(cell.cause)
            return " ".join(read_text(text_of(cell)).split())
        except UnreadableError as cause:
            raise UnreadableFileError(f"In {self.grid.place(line.number)}, the {name} {cause}") from None


def column_meaning(heading: str) -> str:
    return _HEADINGS.get(key_of(_name_and_unit(heading)[0]), "")


def _name_and_unit(heading: str) -> tuple[str, str]:
    found = re.fullmatch(r"([FM][XYZ123])[\s_]*([\s_(\[].*)", heading[:100], re.IGNORECASE | re.DOTALL)
    return (found[1], bare_unit(found[2].strip().strip("_"))) if found else (heading[:100], "")


def read_joint_reactions(grids: list[Grid]) -> Reactions:
    notes: list[str] = []
    tables = [table for grid in grids for table in _tables(grid, notes)]
    if not any(table.lines for table in tables):
        raise UnreadableFileError(
            "No reactions were found. Give a SPACE GASS text file, or an ETABS or SAP2000 Joint Reactions table with "
            "columns for the joint, the output case, and FX to MZ (or F1 to M3)."
        )
    if sum(len(table.lines) for table in tables) > MOST_ROWS:
        raise past_limit(MOST_ROWS, "rows")
    stated = {tuple(table.units) for table in tables if any(table.units)}
    if len(stated) > 1 or (stated and not any(tables[0].units)):
        raise UnreadableFileError("The file's tables of reactions are not all in the same units.")
    rows = [row for table in tables for row in _reactions(table)]
    program = "ETABS" if "story" in tables[0].columns else "SAP2000"
    return Reactions(program, "z", tuple(tables[0].units), with_distinct_cases(rows, notes), notes)


def _tables(grid: Grid, notes: list[str]) -> list[_Table]:
    tables, unused = [], []
    table, is_other = None, False
    for line in grid.lines:
        filled = line.filled()
        first = text_of(filled[0]) if filled else ""
        if first.upper().startswith("TABLE:"):
            # Joint loads and frame forces have the same columns, and are not reactions.
            table, is_other = None, "reaction" not in first.lower()
            unused += [line] * is_other
        elif not is_other and (columns := _header(grid, line)):
            table = _Table(grid, line, columns, [_name_and_unit(text_of(line.at(columns[axis])))[1] for axis in AXES])
            tables.append(table)
        elif table and not table.lines and _read_units(table, line):
            continue
        elif table and _is_reaction(table, line):
            table.lines.append(line)
        elif not is_other:
            unused.append(line)
    if not tables and grid.name:
        notes += [f"Sheet {quoted(grid.name)} was not used: it has no table of reactions."] * bool(grid.lines)
        return []
    notes += grid.notes
    notes += [f"{sentence(grid.place(line.number))} was not used: {line.quoted()}." for line in unused[:200]]
    notes += [f"{len(unused) - 200:,} more rows were not used."] * (len(unused) > 200)
    for table in tables[:1]:
        spare = [place for place, cell in enumerate(table.header.cells) if cell and place not in table.columns.values()]
        if names := some(f"{column_letter(place)} ({quoted(table.header.cells[place])})" for place in spare):
            notes.append(f"These columns were not used: {names}.")
    return tables


def _is_reaction(table: _Table, line: Line) -> bool:
    """False for a note. A row in doubt is a reaction, so that it refuses the file rather than being passed over."""
    filled = line.filled()
    has_value = any(line.at(table.columns[axis]) != "" for axis in AXES)
    return (
        len(filled) > 3
        or has_value
        or (len(filled) > 1 and re.fullmatch(r"\S+", text_of(filled[0])) is not None and bool(table.text(line, "case")))
    )


def _header(grid: Grid, line: Line) -> dict[str, int] | None:
    if not any(type(cell) is str and cell[:1] in "FfMm" and column_meaning(cell) in AXES for cell in line.cells):
        return None
    meanings = [column_meaning(cell) if isinstance(cell, str) else "" for cell in line.cells]
    columns = {meaning: place for place, meaning in enumerate(meanings) if meaning}
    if len(columns.keys() & AXES) < 3 or not columns.keys() & {"support", "label"}:
        return None
    where = sentence(grid.place(line.number))
    for place, meaning in enumerate(meanings):
        if meaning and columns[meaning] != place:
            both = " and ".join(f"{column_letter(at)} ({quoted(line.cells[at])})" for at in (place, columns[meaning]))
            raise UnreadableFileError(f"{where} has two columns for {meaning}: {both}.")
    if absent := [name for name in ("case", *AXES) if name not in columns]:
        raise UnreadableFileError(f"{where} has no column for {', '.join(absent)}.")
    return columns


def _read_units(table: _Table, line: Line) -> bool:
    cells = [line.at(table.columns[axis]) for axis in AXES]
    units = [bare_unit(text_of(cell)) for cell in cells]
    is_units = any(force_factor(unit) or moment_factor(unit) for unit in units)
    if not is_units and (table.text(line, "case").lower() not in ("", "text") or re.search(r"\d", "".join(units))):
        return False
    for axis, before, unit in zip(AXES, table.units, units, strict=True):
        if before and unit and key_of(before) != key_of(unit):
            raise UnreadableFileError(f"{axis} is headed with two units, {quoted(before)} and {quoted(unit)}.")
    table.units = [before or unit for before, unit in zip(table.units, units, strict=True)]
    return True


def _reactions(table: _Table) -> list[Reaction]:
    places = [table.columns[axis] for axis in AXES]
    decimals = Decimals.of((line.at(place) for line in table.lines for place in places), table.grid.separator)
    rows = []
    for line in table.lines:
        where = table.grid.place(line.number)
        if table.header.width and len(line.cells) > max(len(table.header.cells), table.header.width):
            raise UnreadableFileError(f"{sentence(where)} has more values than the header has columns.")
        # A label is repeated on each storey, so without a unique name the storey is part of it.
        label = table.text(line, "label") and f"{table.text(line, 'story')} {table.text(line, 'label')}".strip()
        support, case = table.text(line, "support") if "support" in table.columns else label, table.text(line, "case")
        if not (support and case):
            raise UnreadableFileError(f"{sentence(where)} has no {'output case' if support else 'joint'}.")
        step = table.text(line, "step type")
        step = step.capitalize() if step.lower() in ("max", "min") else step
        name = " ".join(filter(None, (case, step, table.text(line, "step"), table.text(line, "step label"))))
        values = tuple(_number(decimals, line.at(place), axis, where) for axis, place in zip(AXES, places, strict=True))
        is_combination = table.text(line, "type").lower().startswith("comb")
        is_envelope = bool(re.match(r"max|min", step, re.IGNORECASE) or re.search(r" (Max|Min)$", case))
        rows.append(Reaction(support, name, values, is_combination, is_envelope, case))
    return rows


def _number(decimals: Decimals, cell: Cell, axis: str, where: str) -> float:
    try:
        if cell == "":
            raise UnreadableError("is empty. Give 0 where there is no reaction.")
        return decimals.read(cell)
    except UnreadableError as cause:
        raise UnreadableFileError(f"In {where}, {axis} {cause}") from None
