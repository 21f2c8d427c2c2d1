"""The user's word on what each column holds, for a table whose headings do not say."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from calculator.engine import quoted
from calculator.files.grid import Cell, Grid, Line, column_letter, some, text_of
from calculator.files.headings import bare_unit, key_of
from calculator.files.limits import UnreadableFileError
from calculator.files.reaction_headings import NODE_AND_CASE, column_meaning, is_reaction_unit, plain_heading
from calculator.files.reactions import AXES

MEANINGS = {
    "support": "Support",
    "case": "Load case",
    **{axis: f"{axis}: {'force along' if axis[0] == 'F' else 'moment about'} {axis[1]}" for axis in AXES},
    "type": "Type of case",
    "step type": "Max or Min",
    "story": "Storey",
    NODE_AND_CASE: "Support/case",
}
_NUMBER = re.compile(r"[-+−–]? ?[.,]?\d[\d.,' ]*(e[-+]?\d+)?", re.IGNORECASE)
_ROWS_SEARCHED = 60


class UnknownColumnsError(UnreadableFileError):
    """The file has a table, which can be read once the user has said what its columns hold."""


@dataclass(frozen=True, slots=True)
class ColumnMap:
    sheet: str
    header: int
    """The number of the row of headings, or 0 if there is none."""
    columns: dict[str, int]
    """By a key of ``MEANINGS``."""
    zeros: list[str] = field(default_factory=list)
    """Those of FX to MZ that the user says are 0, as they have no column."""
    reversed: list[str] = field(default_factory=list)
    """Those whose sign is to be changed, as for an axial force that is positive in compression."""

    @property
    def absent(self) -> list[str]:
        return [axis for axis in AXES if axis not in self.columns]

    def header_in(self, grid: Grid) -> Line:
        """Refuses a map that does not fit the grid, or that leaves a load unaccounted for."""
        header = header_line(grid, self.header)
        if len(self.absent) == len(AXES):
            raise UnreadableFileError("Say which columns hold the forces and moments.")
        if unsaid := [axis for axis in self.absent if axis not in self.zeros]:
            raise UnknownColumnsError(f"No column is chosen for {', '.join(unsaid)}. Choose one, or say that it is 0.")
        for meaning, index in self.columns.items():
            if len(both := [name for name, other in self.columns.items() if other == index]) > 1:
                raise UnreadableFileError(f"Column {column_letter(index)} cannot be both {' and '.join(both)}.")
            if meaning in AXES and is_number(header.at(index)):
                raise UnreadableFileError(
                    f"Row {self.header} holds numbers, not headings. Give 0 as the row of headings if there is none."
                )
        if NODE_AND_CASE in self.columns and self.columns.keys() & {"support", "case"}:
            raise UnreadableFileError("Choose one column for support and case together, or one for each.")
        return header

    def in_words(self, header: Line) -> str:
        """For the sheet, so that a checker can hold it against the file."""
        parts = []
        for axis in AXES:
            if axis in self.columns:
                heading = header.at(self.columns[axis])
                column = quoted(heading) if heading else f"column {column_letter(self.columns[axis])}"
                parts.append(f"{axis} is {'minus ' if axis in self.reversed else ''}{column}")
        zeros = f" The table has no {', '.join(self.absent)}: taken as 0." if self.absent else ""
        return f"The columns were chosen by hand: {', '.join(parts)}.{zeros}"


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and _NUMBER.fullmatch(cell[:60]) is not None)


def tables_among(grids: Iterable[Grid]) -> list[Grid]:
    """The sheets that could hold reactions."""
    return [grid for grid in grids if any(map(_is_data, grid.lines[:_ROWS_SEARCHED]))]


def sheet_named(grids: list[Grid], name: str) -> Grid:
    for grid in grids:
        if grid.name == name:
            return grid
    names = some(quoted(grid.name) for grid in grids if grid.name)
    raise UnreadableFileError(f"The file has no sheet {quoted(name)}." + (f" It has {names}." if names else ""))


def header_line(grid: Grid, number: int) -> Line:
    if number == 0:
        return Line(0, ())
    for line in grid.lines:
        if line.number == number:
            return line
    raise UnreadableFileError(f"Row {number} is empty, so it cannot hold the headings.")


def suggested_map(grid: Grid, header: int | None = None) -> ColumnMap:
    """The likeliest row of headings, and the columns whose headings are known and used once."""
    number = _likely_header(grid) if header is None else header
    meanings = [column_meaning(text_of(cell)) for cell in header_line(grid, number).cells]
    if "support" not in meanings:
        meanings = ["support" if meaning == "label" else meaning for meaning in meanings]
    columns = {name: meanings.index(name) for name in MEANINGS if meanings.count(name) == 1}
    return ColumnMap(grid.name, number, columns)


def typed_map(grids: list[Grid], typed: Iterable[str]) -> ColumnMap:
    """From texts such as ``FZ=Vertical``, ``FX=-C``, ``MZ=0``, ``sheet=Footings`` and ``header=3``."""
    names = {key_of(name): name for name in (*MEANINGS, "sheet", "header")}
    given: dict[str, str] = {}
    for text in typed:
        key, _, value = text.partition("=")
        if key_of(key) not in names or not value.strip() or names[key_of(key)] in given:
            raise UnreadableFileError(
                f"{quoted(text)} must be one of {', '.join(names.values())}, each once, then = and its column."
            )
        given[names[key_of(key)]] = value.strip()
    grid = sheet_named(grids, given.pop("sheet")) if "sheet" in given else (tables_among(grids) or grids)[0]
    row = given.pop("header", None)
    if row is not None and not re.fullmatch(r"[0-9]{1,7}", row):
        raise UnreadableFileError(f"The header must be a row's number, or 0 for none, not {quoted(row)}.")
    known = suggested_map(grid, None if row is None else int(row))
    header = header_line(grid, known.header)
    zeros = [name for name, value in given.items() if name in AXES and value == "0"]
    negated = [name for name, value in given.items() if name in AXES and value.startswith("-")]
    chosen = {
        name: _column(grid, header, value[1:] if name in negated else value)
        for name, value in given.items()
        if name not in zeros
    }
    kept = {name: index for name, index in known.columns.items() if name not in given and index not in chosen.values()}
    return ColumnMap(grid.name, known.header, kept | chosen, zeros=zeros, reversed=negated)


def _column(grid: Grid, header: Line, typed: str) -> int:
    """By its heading, with or without a unit; failing that, by its letter."""
    headings = [plain_heading(text_of(cell)) for cell in header.cells]
    for names in (headings, [re.split(r"[(\[]", heading)[0] for heading in headings]):
        found = [index for index, name in enumerate(names) if name.strip().lower() == typed.lower()]
        if len(found) > 1:
            raise UnreadableFileError(f"More than one column is headed {quoted(typed)}. Give its letter.")
        if found:
            return found[0]
    letters = [column_letter(index) for index in range(max((len(line.cells) for line in grid.lines), default=0))]
    if typed.upper() not in letters:
        has = f" It has {some(map(quoted, filter(None, headings)))}." if headings else ""
        raise UnreadableFileError(f"The table has no column {quoted(typed)}.{has}")
    return letters.index(typed.upper())


def _is_data(line: Line) -> bool:
    return len(line.filled()) >= 3 and any(map(is_number, line.cells))


def _likely_header(grid: Grid) -> int:
    """Of the rows of words that stand straight over numbers, the fullest."""
    lines = [line for line in grid.lines[:_ROWS_SEARCHED] if not _is_units(line)]
    over_data = [
        line
        for line, below in pairwise(lines)
        if len(line.filled()) > 1 and not any(map(is_number, line.cells)) and _is_data(below)
    ]
    return max(over_data, key=lambda line: len(line.filled())).number if over_data else 0


def _is_units(line: Line) -> bool:
    units = [bare_unit(text_of(cell)) for cell in line.filled()]
    return all(is_reaction_unit(unit) or unit in ("Text", "-") for unit in units)
