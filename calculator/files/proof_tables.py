"""Finds the tables in a tester's sheet, and settles which column holds each field."""

import re
from dataclasses import dataclass, field

from calculator.engine import listed, quoted, unit_factor
from calculator.files.grid import MERGED, Grid, Line, column_letter, some, text_of
from calculator.files.proof_headings import (
    ANCHOR,
    MARK,
    MEASURED,
    PLACE,
    RECORD,
    is_target,
    is_unit,
    read_heading,
    words_of,
)
from calculator.proof_results import RESULT_FIELDS, SECONDS_IN, outcome_named

LABELS = {name: declared.label for name, declared in RESULT_FIELDS.items()}
LABELS |= {MARK: "Mark", PLACE: "Location", ANCHOR: "Location"}
_JOINED = (PLACE, ANCHOR, "remarks", RECORD)
_FOOTER = re.compile(
    r"#\s|[^:]*:$|((sub ?|grand )?totals?|summary|signed|signature|notes?|page)\b"
    r"|(checked|approved|witnessed|tested) by\b",
    re.IGNORECASE,
)
_NO_VALUE = re.compile(r"[-–—=_ ]*|n/?a", re.IGNORECASE)


@dataclass(slots=True)
class Column:
    index: int
    heading: str
    holds: str
    """Empty where it is not used."""
    unit: str
    is_actual: bool
    is_target: bool
    why_unused: str = "its heading is not understood"

    def __str__(self) -> str:
        letter = column_letter(self.index)
        return f"{letter} ({quoted(self.heading)})" if self.heading else letter

    def leave_out(self, why: str) -> None:
        self.holds = ""
        self.why_unused = why


@dataclass(slots=True)
class Table:
    grid: Grid
    header: Line
    columns: list[Column]
    unit_row: Line | None = None
    lines: list[Line] = field(default_factory=list)
    """Its tests."""

    def holding(self, *names: str) -> list[Column]:
        return [column for name in names for column in self.columns if column.holds == name]


def has_value(cell: object) -> bool:
    return cell is not MERGED and not (isinstance(cell, str) and _NO_VALUE.fullmatch(cell))


def find_tables(grid: Grid) -> tuple[list[Table], list[Line]]:
    """With the lines that belong to none."""
    tables: list[Table] = []
    others = []
    above: Line | None = None
    for line in grid.lines:
        table = tables[-1] if tables else None
        if table and line.cells in (table.header.cells, (table.unit_row or table.header).cells):
            # Headings that are repeated at the top of each page start no new table.
            pass
        elif not (table and _has_outcome_and_number(line, table)) and _is_header(line):
            follows_test = table is not None and above in table.lines[-1:]
            is_band = above is not None and above.number == line.number - 1 and not follows_test
            tables.append(Table(grid, line, _columns(line, above if is_band else None)))
        elif table and not (table.lines or table.unit_row) and _take_units(line, table):
            table.unit_row = line
        elif table and _is_test(line, table):
            table.lines.append(line)
        else:
            others.append(line)
        above = line
    for table in tables:
        _add_unheaded_columns(table)
    return tables, others


def _is_header(line: Line) -> bool:
    """A title block also has labels such as “Date” and “Tested by”, but has their values beside them."""
    cells = line.filled()
    held = {read_heading(cell[:200]).holds for cell in cells if isinstance(cell, str)} - {""}
    if {"load", "outcome"} <= held and held & {PLACE, ANCHOR, MARK}:
        return True
    has_figures = any(not isinstance(cell, str) or cell[0].isdigit() for cell in cells)
    return len(held) >= 3 and bool(held & {"load", "outcome"}) and not has_figures


def _has_outcome_and_number(line: Line, table: Table) -> bool:
    has_outcome = any(outcome_named(text_of(line.at(column.index))) for column in table.holding("outcome"))
    return has_outcome and any(text_of(line.at(column.index))[:1].isdigit() for column in table.holding("load"))


def _columns(header: Line, above: Line | None) -> list[Column]:
    columns = []
    band = ""
    for index, cell in enumerate(header.cells):
        # A heading over several columns stands in the first of them. In column A it is a title.
        if above and index and above.at(index) not in ("", MERGED):
            band = text_of(above.at(index))
        text = "" if cell is MERGED else " ".join(text_of(cell).split())
        holds, unit, is_actual = read_heading(text[:200])
        over = read_heading(band[:200])
        if holds in MEASURED and not unit and (over.holds == holds or is_unit(band)):
            unit = over.unit
        column = Column(index, text, holds, unit, is_actual, is_target(text))
        if holds in ("load", "hold") and not is_actual and is_target(band):
            column.is_target = True
        if column.is_target and holds != MARK:
            column.leave_out("it is what was asked for, not what was done")
        columns.append(column)
    for name in ("load", "hold"):
        rivals = [column for column in columns if column.holds == name]
        actual = [column for column in rivals if column.is_actual]
        for column in rivals:
            if actual and not column.is_actual:
                column.leave_out(f"it may be what was asked for, and column {actual[0]} is what was done")
    return columns


def _take_units(line: Line, table: Table) -> bool:
    """True if the line gives the units of the headings above it. A merged heading fills both rows."""
    own = {
        index: text_of(cell)
        for index, cell in enumerate(line.cells)
        if has_value(cell) and cell != table.header.at(index)
    }
    units = {column.index: own[column.index] for column in table.holding(*MEASURED) if column.index in own}
    if not units or not all(map(is_unit, units.values())) or any(map(outcome_named, own.values())):
        return False
    if any(table.columns[index].unit not in ("", words_of(unit)) for index, unit in units.items()):
        return False
    for index, unit in units.items():
        table.columns[index].unit = words_of(unit)
    return True


def _is_test(line: Line, table: Table) -> bool:
    """False for a subheading, a note, a total or an anchor not yet tested. A row in doubt is a test, to be refused."""

    def gives(*names: str) -> bool:
        return any(has_value(line.at(column.index)) for column in table.holding(*names))

    if any(outcome_named(text_of(line.at(column.index))) for column in table.holding("outcome")):
        return True
    filled = line.filled()
    if not filled or _FOOTER.match(text_of(filled[0])):
        return False
    if len(filled) == 1 and " " in text_of(line.at(0)):
        return False
    return gives("outcome", *MEASURED) or (gives(PLACE, ANCHOR) and gives("remarks"))


def _add_unheaded_columns(table: Table) -> None:
    width = max((len(line.cells) for line in table.lines), default=0)
    table.columns += [Column(index, "", "", "", False, False) for index in range(len(table.columns), width)]
    for column in table.columns:
        if not column.heading:
            column.leave_out("it has no heading")
    table.columns = [
        column
        for column in table.columns
        if column.heading or any(has_value(line.at(column.index)) for line in table.lines)
    ]


def column_faults(table: Table, *, needs_mark: bool) -> list[str]:
    """Why the table's rows cannot be read under these headings."""
    header = f"The header in {table.grid.place(table.header.number)}"
    unused = some(str(column) for column in table.columns if not column.holds)
    others = f" Not used: {unused}." if unused else ""
    needed = [
        ((PLACE, ANCHOR), "the anchor's location. Head one “Location” or “Anchor ID”"),
        (("load",), "the load that was applied. Head one “Applied load (kN)”"),
        (("outcome",), "the outcome. Head one “Result”, with Pass or Fail in each row"),
    ]
    if needs_mark:
        needed.append(((MARK,), "the mark. Add a column “Mark”, or import from the tests of one entry"))
    faults = [f"{header} has no column for {what}.{others}" for names, what in needed if not table.holding(*names)]

    groups: dict[tuple[str, str], list[Column]] = {}
    for column in table.columns:
        if column.holds:
            # Columns that are joined are rivals only if they have the same heading.
            part = words_of(column.heading) if column.holds in _JOINED else ""
            groups.setdefault((column.holds, part), []).append(column)
    for (holds, _), same in groups.items():
        if len(same) > 1:
            which = f"Columns {listed(map(str, same), 'and')}"
            label = LABELS.get(holds, holds).lower()
            faults.append(f"{header} gives the {label} more than once. {which} could each be it: keep one.")

    for column in table.holding("load", "final_load"):
        if column.unit and not unit_factor(column.unit, "kN"):
            faults.append(f"{header} has column {column} in {quoted(column.unit)}. Give loads in kN or N.")
    for column in table.holding("hold"):
        if column.unit not in (*SECONDS_IN, "m:ss"):
            faults.append(f"{header} has column {column} in {quoted(column.unit)}. Give holds in seconds or minutes.")
    for column in table.holding("load")[:1]:
        rival = next((other for other in table.columns if _may_be_applied_load(other, column)), None)
        if rival and not column.is_actual:
            faults.append(
                f"{header} does not show whether column {column} or column {rival} is the load that was applied. "
                "Head that one “Applied load (kN)”."
            )
    return faults


def _may_be_applied_load(column: Column, load: Column) -> bool:
    if not column.heading:
        # One heading may stand over both the required load and the applied load.
        return column.index == load.index + 1
    words = words_of(column.heading)
    if column.holds or column.is_target or re.search(r"fail|loss|drop|capacity|cell|type|direction", words):
        return False
    return bool(re.search(r"\b(load|force|kn|reading)\b", words))
