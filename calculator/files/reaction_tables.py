"""Finds the tables of reactions in a file's grids, with their columns and units."""

import re
from dataclasses import dataclass, field

from calculator.engine import UnreadableError, quoted, read_text
from calculator.files.grid import Flaw, Grid, Line, column_letter, runs, sentence, shown_text, some, text_of
from calculator.files.headings import bare_unit, key_of
from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_columns import ColumnMap, UnknownColumnsError, is_number, sheet_named
from calculator.files.reaction_headings import NODE_AND_CASE, column_meaning, is_reaction_unit, plain_heading, unit_in
from calculator.files.reaction_units import is_same_unit
from calculator.files.reactions import AXES

_MEMBER_HEADINGS = {"frame", "frameelem", "area", "areaelem", "link", "linkelem", "beam", "member", "element"}
_BASE_REACTIONS = re.compile(r"base ?reactions?", re.IGNORECASE)
_TOTAL = re.compile(r"(grand |sub[ -]?)?(totals?|sum|summation)\b|[Σ∑]", re.IGNORECASE)
_ROBOT_TOTAL = re.compile(r"case\b|check val|precision", re.IGNORECASE)
_SUMMATION = "SUMMATION OF REACTION FORCES"
_BAND = re.compile(r"vertical$|(support ?)?(forces?|moments?) ?([(\[].*)?$", re.IGNORECASE)
_MAX_NAMED_ROWS = 200


@dataclass(slots=True)
class ReactionTable:
    grid: Grid
    header: Line
    columns: dict[str, int]
    units: list[str] = field(default_factory=list)
    title: str = ""
    """Its ``TABLE:`` row, if it has one."""
    band: Line | None = None
    """The row over the header, if that says which column is vertical, or heads the forces and the moments."""
    words_above: str = ""
    """The sheet's name and the rows before the header, which may say what the values act on."""
    column_map: ColumnMap | None = None
    has_summation: bool = False
    """midas's block of totals follows it."""
    lines: list[Line] = field(default_factory=list)

    def text(self, line: Line, name: str) -> str:
        cell = line.at(self.columns[name]) if name in self.columns else ""
        try:
            if isinstance(cell, Flaw):
                raise UnreadableError(cell.cause)
            return " ".join(read_text(shown_text(cell)).split())
        except UnreadableError as cause:
            raise UnreadableFileError(f"In {self.grid.place(line.number)}, the {name} {cause}") from None


@dataclass(slots=True)
class FoundTables:
    """A file's tables, with what is to be said of all else in it."""

    tables: list[ReactionTable] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    has_base_reactions: bool = False
    has_titles: bool = False
    """Some table names itself as something other than reactions."""


def find_reaction_tables(grids: list[Grid], column_map: ColumnMap | None = None) -> FoundTables:
    found = FoundTables()
    if column_map is None:
        for grid in grids:
            _Search(grid, found).run()
        return found
    chosen = sheet_named(grids, column_map.sheet)
    _Search(chosen, found, column_map).run()
    if others := some(quoted(grid.name) for grid in grids if grid is not chosen and grid.lines):
        found.warnings.append(f"These sheets were not used: {others}.")
    return found


class _Search:
    """Sorts one grid's rows into tables, totals and the rest."""

    def __init__(self, grid: Grid, found: FoundTables, column_map: ColumnMap | None = None) -> None:
        self.grid = grid
        self.found = found
        self.column_map = column_map
        self.chosen_header = column_map.header_in(grid) if column_map else None
        self.tables: list[ReactionTable] = []
        self.table: ReactionTable | None = None
        self.title = ""
        self.is_other = False
        self.in_totals = False
        self.others: list[Line] = []
        self.totals: list[Line] = []
        self.unused: list[Line] = []

    def run(self) -> None:
        grid = self.grid
        found = self.found
        found.has_base_reactions |= bool(_BASE_REACTIONS.search(grid.name))
        if self.column_map and self.column_map.header == 0:
            self._start(Line(0, (), grid.lines[0].width if grid.lines else 0), self.column_map.columns)
        for line in grid.lines:
            self._sort(line)
        found.has_titles |= bool(self.others)
        if not self.tables and grid.name:
            if grid.lines:
                # A table that names itself is known to be something else. Any other sheet may hold more cases.
                said = found.notes if self.others else found.warnings
                said.append(f"Sheet {quoted(grid.name)} was not used: it has no table of joint reactions.")
            return
        for table in self.tables:
            _fill_units(table)
        found.tables += self.tables
        found.notes += _not_used(grid, self.others)
        if self.totals:
            rows = runs(line.number for line in self.totals)
            sheet = f" of sheet {quoted(grid.name)}" if grid.name else ""
            found.notes.append(f"These rows{sheet} belong to totals, and were not used: {rows}.")
        found.warnings += grid.notes + _spare_columns(self.tables[:1]) + _not_used(grid, self.unused)

    def _sort(self, line: Line) -> None:
        filled = line.filled()
        first = text_of(filled[0]) if filled else ""
        table = self.table
        if first.upper().startswith("TABLE:"):
            self._read_title(line, first)
        elif self.is_other:
            return
        elif columns := self._columns(line):
            self._start(line, columns)
        elif table is None or (table.band and line.cells == table.band.cells):
            self.unused.append(line)
        elif not table.lines and _read_units(table, line):
            return
        elif plain_heading(first).upper().startswith(_SUMMATION):
            for each in self.tables:
                each.has_summation = True
            self.in_totals = True
            self.totals.append(line)
        elif _is_total(table, line, follows_one=self.in_totals):
            self.in_totals = True
            self.totals.append(line)
        elif _is_reaction(table, line):
            self.in_totals = False
            table.lines.append(line)
        else:
            self.unused.append(line)

    def _read_title(self, line: Line, title: str) -> None:
        """Joint loads and frame forces have the same columns, and are not reactions."""
        is_base = _BASE_REACTIONS.search(title) is not None
        self.table = None
        self.title = title
        self.is_other = is_base or "reaction" not in title.lower()
        self.found.has_base_reactions |= is_base
        if self.is_other:
            self.others.append(line)

    def _above(self, header: Line) -> Line | None:
        return self.unused[-1] if self.unused and self.unused[-1].number >= header.number - 2 else None

    def _columns(self, line: Line) -> dict[str, int] | None:
        if self.column_map and self.chosen_header:
            return self.column_map.columns if line.cells == self.chosen_header.cells else None
        return _header(self.grid, line, self._above(line))

    def _start(self, header: Line, columns: dict[str, int]) -> None:
        table = ReactionTable(self.grid, header, columns, title=self.title, column_map=self.column_map)
        table.words_above = " ".join([self.grid.name, self.title, *(line.quoted() for line in self.unused[-10:])])
        above = self._above(header)
        if above and any(isinstance(cell, str) and _BAND.match(cell) for cell in above.cells):
            table.band = self.unused.pop()
        table.units = [unit_in(text_of(header.at(columns[axis]))) if axis in columns else "" for axis in AXES]
        if table.band:
            _add_units(table, [_unit_over(table.band, axis) for axis in AXES])
        self.table = table
        self.in_totals = False
        self.tables.append(table)


def _not_used(grid: Grid, lines: list[Line]) -> list[str]:
    named = lines[:_MAX_NAMED_ROWS]
    said = [f"{sentence(grid.place(line.number))} was not used: {line.quoted()}." for line in named]
    if len(lines) > len(named):
        said.append(f"{len(lines) - len(named):,} more rows were not used.")
    return said


def _spare_columns(tables: list[ReactionTable]) -> list[str]:
    names = some(
        f"{column_letter(index)} ({quoted(cell)})"
        for table in tables
        for index, cell in enumerate(table.header.cells or (table.lines[0].cells if table.lines else ()))
        if cell != "" and index not in table.columns.values()
    )
    return [f"These columns were not used: {names}."] if names else []


def _is_total(table: ReactionTable, line: Line, *, follows_one: bool) -> bool:
    """A sum over all supports, or a row of the block that it heads."""
    named = [name for name in ("story", "support", "label", NODE_AND_CASE) if name in table.columns]
    names = [text_of(line.at(table.columns[name])) for name in named]
    if NODE_AND_CASE in table.columns and _ROBOT_TOTAL.match(names[-1]):
        return True
    if any(names):
        return any(map(_TOTAL.match, names))
    case = text_of(line.at(table.columns["case"])) if "case" in table.columns else ""
    return bool(names) and (follows_one or _TOTAL.fullmatch(case) is not None)


def _is_reaction(table: ReactionTable, line: Line) -> bool:
    """False for a note. A row in doubt is a reaction, so that it refuses the file rather than being passed over."""
    filled = line.filled()
    if len(filled) > 3 or any(line.at(table.columns[axis]) != "" for axis in AXES if axis in table.columns):
        return True
    if NODE_AND_CASE in table.columns:
        return re.match(r"\d+ ?/", table.text(line, NODE_AND_CASE)) is not None
    return len(filled) > 1 and re.fullmatch(r"\S+", text_of(filled[0])) is not None and bool(table.text(line, "case"))


def _header(grid: Grid, line: Line, above: Line | None) -> dict[str, int] | None:
    if not any(type(cell) is str and cell[:1] in "FfMmPp" and column_meaning(cell) in AXES for cell in line.cells):
        return None
    meanings = [column_meaning(cell) if isinstance(cell, str) else "" for cell in line.cells]
    for index, cell in enumerate(line.cells):
        # RFEM and RSTAB write “Node” over “No.”
        if above and key_of(text_of(cell)) == "no":
            meanings[index] = column_meaning(text_of(above.at(index)))
    columns = {meaning: index for index, meaning in enumerate(meanings) if meaning}
    if len(columns.keys() & AXES) < 3 or not columns.keys() & {"support", "label", NODE_AND_CASE}:
        return None
    where = sentence(grid.place(line.number))
    for cell in line.cells:
        if key_of(text_of(cell)) in _MEMBER_HEADINGS:
            raise UnreadableFileError(
                f"{where} has a column {quoted(cell)}, so its forces are a member's, and not a support's reactions."
            )
    for index, meaning in enumerate(meanings):
        if meaning and columns[meaning] != index:
            both = " and ".join(f"{column_letter(at)} ({quoted(line.cells[at])})" for at in (index, columns[meaning]))
            raise UnknownColumnsError(f"{where} has two columns for {meaning}: {both}.")
    needed = AXES if NODE_AND_CASE in columns else ("case", *AXES)
    if absent := [name for name in needed if name not in columns]:
        raise UnknownColumnsError(f"{where} has no column for {', '.join(absent)}.")
    return columns


def _unit_over(band: Line, axis: str) -> str:
    """From a heading over several columns, such as ``Support Forces [kN]``."""
    word = "force" if axis.startswith("F") else "moment"
    units = {unit_in(cell) for cell in band.cells if isinstance(cell, str) and word in cell.lower()} - {""}
    return units.pop() if len(units) == 1 else ""


def _read_units(table: ReactionTable, line: Line) -> bool:
    cells = [line.at(table.columns[axis]) if axis in table.columns else "" for axis in AXES]
    units = [bare_unit(plain_heading(text_of(cell))) for cell in cells]
    if not any(units) or any(map(is_number, cells)):
        return False
    is_units = any(map(is_reaction_unit, units))
    if not is_units and (table.text(line, "case").lower() not in ("", "text") or re.search(r"\d", "".join(units))):
        return False
    _add_units(table, [unit.strip("-") for unit in units])
    return True


def _add_units(table: ReactionTable, units: list[str]) -> None:
    for axis, before, unit in zip(AXES, table.units, units, strict=True):
        if before and unit and not is_same_unit(before, unit):
            raise UnreadableFileError(f"{axis} is headed with two units, {quoted(before)} and {quoted(unit)}.")
    table.units = [before or unit for before, unit in zip(table.units, units, strict=True)]


def _fill_units(table: ReactionTable) -> None:
    """A load that has no column is 0 in any unit, so none is asked for on its account."""
    for axes, usual in ((AXES[:3], "kN"), (AXES[3:], "kNm")):
        present = [table.units[AXES.index(axis)] for axis in axes if axis in table.columns]
        for axis in axes:
            if axis not in table.columns:
                table.units[AXES.index(axis)] = present[0] if present else usual
