"""Finds the tables in a grid: where each header is, and how each of its columns is to be read."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from calculator.details import DETAIL_FIELDS, TEXT_DETAILS
from calculator.engine import KINDS, UNITS, Field, Kind, UnreadableError, default_kind, quoted, storable, unit_factor
from calculator.files.fields import fixing_fields
from calculator.files.grid import MERGED, Cell, Grid, Line, column_letter, text_of
from calculator.files.headings import (
    OTHER_MEANINGS,
    RESULT,
    Heading,
    bare_unit,
    is_unit,
    key_of,
    only_qualifies,
    read_heading,
    split_unit,
)
from calculator.files.limits import past_limit
from calculator.files.qualifiers import factored_load_fields, figures_under, loads_named

UNUSED = "unused"
"""A column's field, once the user has confirmed that it is not needed."""
MAX_TABLES = 200
_SYMBOL_OR_UNIT = "N?"

Choices = Mapping[str, tuple[str, str]]
"""By a column's key, the field and the unit that the user chose for it."""
Meanings = Mapping[str, str]
"""By a column's name, the field that the firm has taken it for before."""


class Doubt(NamedTuple):
    """Why a column that looks like loads is not read as N* or V* until the user says so."""

    fields: tuple[str, ...]
    """Those that it looks like."""
    figures: str
    """What it may hold instead."""
    source: str = "its heading"


@dataclass(slots=True)
class Column:
    index: int
    heading: str
    key: str
    """The same for like columns of a file's tables."""
    field: str = ""
    """A field's name, RESULT or UNUSED. It is empty if the heading was not understood."""
    unit: str = ""
    is_weak: bool = False
    continues: bool = False
    """Both are as in ``Heading``."""
    doubt: Doubt | None = None
    name: str = ""
    """Its own heading, in lower case and with single spaces."""
    usual: tuple[str, str] = ("", "")
    """The field and the unit that the heading itself gives."""
    is_remembered: bool = False

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    def __str__(self) -> str:
        return f"{self.letter} ({quoted(' '.join(self.heading.split())) if self.heading else 'no heading'})"


@dataclass(slots=True)
class Table:
    grid: Grid
    header: Line
    lines: list[Line] = field(default_factory=list)
    """All below the header, as far as the next header."""
    columns: list[Column] = field(default_factory=list)
    subheader: Line | None = None
    """A second row of headings, or a row of units."""
    unit_row: Line | None = None
    """A row of units below a second row of headings."""
    above: list[Line] = field(default_factory=list)
    """The rows of text just above the header, which may hold a heading over several columns."""

    def bands(self, index: int) -> list[tuple[Line, str]]:
        """The headings above the header that stand over a column, each with its row."""
        first = next(start for start, cell in enumerate(self.header.cells) if cell != "")
        found = []
        for line in self.above:
            start = next((start for start in range(index, -1, -1) if line.at(start) not in ("", MERGED)), first)
            # Text in the first column is a title. Text that is not merged has no stated end.
            reaches = line.at(index) is MERGED or (index - start < 3 and line.at(start + 1) is not MERGED)
            if start > first and (reaches or start == index):
                found.append((line, text_of(line.at(start))[:200]))
        return found


def find_tables(grid: Grid, *, min_fields: int = 2) -> list[Table]:
    """A header is a row of text that names ``min_fields`` fields of a case. Below a first, it must name two or more."""
    tables: list[Table] = []
    for index, line in enumerate(grid.lines):
        table = tables[-1] if tables else None
        if table and not table.lines and not table.subheader and _is_subheader(table.header, line):
            table.subheader = line
        elif table and not table.lines and table.subheader and not table.unit_row and _is_unit_row(table, line):
            table.unit_row = line
        elif _is_header(line, 2 if table else min_fields):
            tables.append(Table(grid, line, above=_text_above(grid, index)))
            if len(tables) > 50 * MAX_TABLES:
                raise past_limit(MAX_TABLES, "tables")
        elif table:
            table.lines.append(line)
    return tables


def _text_above(grid: Grid, index: int) -> list[Line]:
    above: list[Line] = []
    for line in reversed(grid.lines[max(index - 2, 0) : index]):
        if _has_number(line):
            break
        above.insert(0, line)
    return above


def _is_unit_row(table: Table, line: Line) -> bool:
    own = [cell for index, cell in enumerate(line.cells) if cell not in ("", "-", MERGED, table.header.at(index))]
    return bool(own) and all(is_unit(bare_unit(text_of(cell))) for cell in own)


def _has_number(line: Line) -> bool:
    return any(
        isinstance(cell, float) or (isinstance(cell, str) and re.fullmatch(r"[\d.,]+", cell)) for cell in line.cells
    )


def _is_header(line: Line, min_fields: int) -> bool:
    if min_fields == 0:
        return len(line.filled()) > 2
    if sum(isinstance(cell, float) or (type(cell) is str and cell[:1].isdigit()) for cell in line.cells) > 3:
        return False
    named = {found.field for cell in line.cells if type(cell) is str and (found := read_heading(cell))}
    # A title block may have a few such words, each beside its value.
    return len(named & fixing_fields()) >= min_fields and len(named) > 1 and (len(named) > 3 or not _has_number(line))


def _is_subheader(header: Line, line: Line) -> bool:
    own = [text_of(cell) for index, cell in enumerate(line.cells) if cell not in ("", "-", MERGED, header.at(index))]
    qualifiers = {
        cell
        for index, cell in enumerate(line.cells)
        if isinstance(cell, str) and cell != header.at(index) and _qualifies_load(header, index, cell)
    }
    # A lone word, such as "Area", is a subheading.
    if len(own) == 1 and not qualifiers and not is_unit(bare_unit(own[0])):
        return False
    understood = sum(text in qualifiers or is_unit(bare_unit(text)) or read_heading(text) is not None for text in own)
    is_mostly_understood = not own or 2 * understood > len(own)
    return is_mostly_understood and not _has_number(line) and not any(map(_is_size, own))


def _qualifies_load(header: Line, index: int, text: str) -> bool:
    """Whether the text says more about the load above it, as "Working" or "ULS" does under "Tension"."""
    if len(text) > 120 or not (figures_under(text) or only_qualifies(text)):
        return False
    tops = (_text(header.at(start)) for start in range(index, -1, -1))
    return bool(loads_named(next(filter(None, tops), "")))


def _is_size(text: str) -> bool:
    return re.fullmatch(r"[MN] ?\d+", text, re.IGNORECASE) is not None


def read_columns(table: Table, fields: Mapping[str, Field], choices: Choices, meanings: Meanings) -> list[Column]:
    """Every column that has a heading, or a value in any of the table's lines."""
    second = table.subheader or Line(0, ())
    width = max(len(line.cells) for line in (table.header, second, *table.lines))
    columns = []
    seen = Counter[str]()
    over: dict[int, list[str]] = {}
    group = ""
    for index in range(min(width, table.header.width or width)):
        top, below = _text(table.header.at(index)), _text(second.at(index))
        if table.unit_row and (unit := bare_unit(_text(table.unit_row.at(index)))) not in ("", bare_unit(top)):
            below = f"{below} ({unit})" if below else unit
        group = top or (group if below else "")
        heading = f"{top} {below}".strip() if below != top else top
        if heading or any(line.at(index) not in ("", MERGED) for line in table.lines):
            column = Column(index, heading, key="", name=_name_of(heading))
            found = _read(top, "" if below == top else below, group)
            if found is None and key_of(heading) in fields:
                found = Heading(key_of(heading))
            elif found is None and key_of(heading) == "seismic":
                # Where it is not select's filter, it must not be passed over, or the check would be a static one.
                found = Heading("seismic_category", is_weak=True)
            if found and found.field == "orientation" and not _holds_orientations(table, index):
                found = None
            if found:
                column.field, column.unit, column.is_weak, column.continues = found
            else:
                # It holds for whichever field the user gives the column.
                column.unit = bare_unit(below) if is_unit(bare_unit(below)) else split_unit(top[:200])[1]
            over[index] = [text for _, text in table.bands(index)] + ([] if top else [group])
            if column.field in factored_load_fields() or not column.field:
                _qualify(column, over[index])
            seen[column.heading] += 1
            column.key = f"{column.heading[:200]}|{seen[column.heading] if column.heading else index}"
            columns.append(column)
    _settle(columns)
    _recall(columns, {name: meaning for name, meaning in meanings.items() if meaning in (*fields, UNUSED)}, over)
    _doubt_newtons(columns, has_unit_row=table.subheader is not None)
    for column in columns:
        if column.key in choices:
            name, unit = choices[column.key]
            column.is_remembered = False
            column.continues = column.continues and name == column.field
            column.field, column.unit = (name, unit) if name in (*fields, RESULT, UNUSED) else ("", "")
    return columns


def _name_of(heading: str) -> str:
    name = storable(" ".join(heading.split()).casefold())
    return name if len(name) <= 200 else ""


def _recall(columns: list[Column], meanings: Meanings, over: Mapping[int, list[str]]) -> None:
    """A remembered meaning counts as the heading's own, so the words over a column of loads still cast doubt on it."""
    for column in columns:
        column.usual = (column.field, column.unit)
        if column.name in meanings and not column.doubt and not column.continues:
            column.field = meanings[column.name]
            if column.field in factored_load_fields():
                _qualify(column, over[column.index])
            column.is_remembered = bool(column.field)
    read = {column.field for column in columns}
    for column in columns:
        if column.doubt and meanings.get(column.name) == UNUSED and not read.isdisjoint(column.doubt.fields):
            column.field = UNUSED
            column.is_remembered = True


def _holds_orientations(table: Table, index: int) -> bool:
    """A column of that name may hold "N-S" or "Vertical". It is then not understood, and refuses no case."""
    try:
        for cell in {line.at(index) for line in table.lines} - {"", "-", "–"}:
            DETAIL_FIELDS["orientation"].parse(text_of(cell))
    except UnreadableError:
        return False
    return True


def _qualify(column: Column, bands: list[str]) -> None:
    """Lets the headings over a column of loads give it a unit, or cast doubt on it."""
    resembled = (column.field,) if column.field else loads_named(column.heading)
    if not resembled and not column.field and figures_under(column.heading):
        resembled = loads_named(" ".join(bands))
    if not resembled:
        return
    unit = "" if column.unit else next(filter(None, map(_force_unit, reversed(bands))), "")
    whole = " ".join(filter(None, [*bands, column.heading]))
    figures = figures_under(whole, column.field)
    if unit or figures:
        column.heading = whole
        column.unit = column.unit or unit
    if figures:
        column.field = ""
        column.doubt = Doubt(resembled, figures)


def _force_unit(band: str) -> str:
    """The unit in a heading over several columns, unless it is plainly for other columns or is a symbol."""
    name, unit = ("", bare_unit(band)) if is_unit(bare_unit(band)) else split_unit(band)
    if unit in ("N", "n", "T") and not re.search("loads|forces|actions", name, re.IGNORECASE):
        return ""
    return "" if any(unit_factor(unit, ours) for ours in UNITS if ours not in ("kN", "kN/m")) else unit


def _text(cell: Cell) -> str:
    return "" if cell is MERGED or cell == "-" else text_of(cell)


def _read(top: str, below: str, group: str) -> Heading | None:
    if not below:
        return read_heading(top)
    if is_unit(unit := bare_unit(below)):
        found = read_heading(top)
        if found and found.unit and key_of(found.unit) != key_of(unit):
            return found._replace(unit=f"{found.unit} and {unit}")
        return found if found and found.unit else read_heading(f"{top} ({unit})")
    name, unit = split_unit(group)
    found = read_heading(f"{name} {below}") or read_heading(below)
    if found:
        return found if found.unit else found._replace(unit=unit)
    # Under "Tension", a word such as "total" or "kN/m" changes what the numbers mean.
    found = read_heading(top)
    return found._replace(unit=below) if found and found.field in ("tension", "shear") else found


def _settle(columns: list[Column]) -> None:
    """Lets the other columns say what a doubtful heading means."""
    named = {column.field for column in columns}
    possible = {name for kind in KINDS.values() if _may_hold(kind, named) for name in kind.fields}
    for column in columns:
        if column.field in fixing_fields() and column.field not in possible:
            column.field = OTHER_MEANINGS.get(column.field, "")
            column.is_weak = column.is_weak or bool(column.field)
    strong = {column.field for column in columns if not column.is_weak}
    weak = Counter(column.field for column in columns if column.is_weak)
    for column in columns:
        is_label = column.field in TEXT_DETAILS
        if column.is_weak and (column.field in strong or (is_label and weak[column.field] > 1)):
            weak[column.field] -= 1
            column.field = ""


def _may_hold(kind: Kind, named: set[str]) -> bool:
    """Whether a table with columns for these fields may hold cases of this kind."""
    other_loads = {name for other in KINDS.values() if not other.required_fields for name in other.load_fields}
    if not named.issuperset(kind.required_fields) and not named.isdisjoint(other_loads):
        return False
    if not kind.defining_field or kind.defining_field in named:
        return True
    return named.isdisjoint(default_kind().fields.keys() - kind.fields.keys())


def _doubt_newtons(columns: list[Column], *, has_unit_row: bool) -> None:
    """N is also the symbol for tension. Taken wrongly for the unit, it would shrink each load a thousandfold."""
    shear = next((column for column in columns if column.field == "shear"), Column(0, "", ""))
    for column in columns:
        if column.field == "tension" and column.unit.upper() == "N" and not shear.unit:
            is_bare = not has_unit_row and re.search(r"(?<! in)[ ,]N$", column.heading, re.IGNORECASE)
            if is_bare or re.search(r"\bV\W*$", shear.heading, re.IGNORECASE):
                column.unit = _SYMBOL_OR_UNIT


def column_faults(table: Table, fields: Mapping[str, Field]) -> list[str]:
    """Why the table cannot be read with its columns as they stand."""
    faults = []
    first: dict[str, Column] = {}
    where = f" of sheet {quoted(table.grid.name)}" if table.grid.name else ""
    for column in table.columns:
        declared = fields.get(column.field)
        if declared is None or column.continues:
            continue
        if (other := first.setdefault(column.field, column)) is not column:
            faults.append(f"Columns {other} and {column}{where} both mean {declared.label}. Only one of them can.")
        if column.unit == _SYMBOL_OR_UNIT:
            faults.append(f"In column {column}{where}, N could be the symbol or newtons. Give each load's unit.")
        elif factor_of(column, declared) is None:
            faults.append(
                f"Column {column}{where} is in {quoted(column.unit)}, which cannot be read as {declared.label} "
                f"in {declared.unit}."
            )
    read = {column.field for column in table.columns}
    for column in table.columns:
        # Beside a column of factored loads, one of working loads is only a column that is not understood.
        if column.doubt and not column.field and read.isdisjoint(column.doubt.fields):
            faults.append(
                f"Column {column}{where} may hold {column.doubt.figures}, going by {column.doubt.source}. "
                "The check needs factored loads in kN: N* and V* on one anchor, or a base plate's load cases."
            )
    return faults


def factor_of(column: Column, declared: Field) -> float | None:
    return unit_factor(column.unit, declared.unit) if column.unit and declared.unit else 1
