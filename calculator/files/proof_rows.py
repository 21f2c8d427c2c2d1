"""Reads each row of a tester's table into the result of one test."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from calculator.engine import Decimals, UnreadableError, quoted, read_text, storable, unit_factor
from calculator.files.grid import Cell, DateCell, Flaw, Line, shown_text, text_of
from calculator.files.proof_headings import (
    ANCHOR,
    CORRECTED,
    MARK,
    MEASURED,
    PLACE,
    RECORD,
    STANDING,
    STANDS,
    UNIT,
    VOID,
    words_of,
)
from calculator.files.proof_tables import LABELS, Column, Table, has_value
from calculator.proof_results import RESULT_FIELDS, outcome_named, read_result, read_seconds

FAILURE_WORDS = re.compile(r"\bfail|\bunsatisfactory|\bpull(ed)?[- ]?out\b(?! (test|load))|\breject", re.IGNORECASE)
_YES_OR_NO = {"yes": "pass", "y": "pass", "true": "pass", "no": "fail", "n": "fail", "false": "fail"}
_NOTHING_FAILED = ("no", "n", "false", "none", "nil", "0", "no failure", "pass", "ok")
_BLANK_IF_DASHED = (*MEASURED, "outcome", "date", "remarks")
_MAX_TIME_CELL = 3600
"""Seconds. A longer one is more likely the time of day."""


@dataclass(slots=True)
class ResultRow:
    place: str
    mark: str | None = None
    """None where the table has no column for it."""
    values: dict[str, Any] = field(default_factory=dict)
    """Whole only if there are no problems."""
    problems: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    is_superseded: bool = False
    """An export lists it as corrected or void."""
    other_texts: list[str] = field(default_factory=list)
    """Its worksheet's name and its unused cells, any of which may be a mark."""

    @property
    def is_failure(self) -> bool:
        return self.values.get("outcome") == "fail"


def read_rows(table: Table, fill_ins: Mapping[str, object], today: date) -> Iterator[ResultRow]:
    numbers = (line.at(column.index) for column in table.holding(*MEASURED) for line in table.lines)
    decimals = Decimals.of(numbers, table.grid.separator)
    places = table.holding(PLACE)
    has_places = any(line.at(column.index) != "" for line in table.lines for column in places)
    for line in table.lines:
        row = ResultRow(table.grid.place(line.number), other_texts=[table.grid.name])
        cells, unreadable = _read_cells(row, line, table, decimals)
        if table.holding(MARK):
            row.mark = cells[MARK][0] if MARK in cells else ""
        if has_places and ANCHOR in cells and PLACE not in cells and PLACE not in unreadable:
            row.problems.append(f"Column {places[0]} is empty, so the anchor's place is not known. Fill it in.")
        _take_result(row, table, cells, unreadable, fill_ins, today)
        if row.values.get("outcome") == "pass":
            _doubt_pass(row, line, table)
        if misshapen := _misshapen(line, table):
            row.problems = [misshapen]
        yield row


def _read_cells(row: ResultRow, line: Line, table: Table, decimals: Decimals) -> tuple[dict[str, list[Any]], set[str]]:
    """The values by what their columns hold, and what could not be read."""
    cells: dict[str, list[Any]] = {}
    unreadable = set()
    for column in table.columns:
        cell = line.at(column.index)
        if cell == "" or column.holds == RECORD:
            continue
        if not column.holds:
            row.other_texts.append(shown_text(cell))
        elif has_value(cell) or column.holds not in _BLANK_IF_DASHED:
            try:
                cells.setdefault(column.holds, []).append(_value(cell, column, table, decimals))
            except UnreadableError as cause:
                label = LABELS.get(column.holds, column.heading)
                row.problems.append(storable(f"Column {column}: {label} {cause}"))
                unreadable.add(column.holds)
    return {holds: values for holds, values in cells.items() if values}, unreadable


def _take_result(
    row: ResultRow,
    table: Table,
    cells: Mapping[str, list[Any]],
    unreadable: set[str],
    fill_ins: Mapping[str, object],
    today: date,
) -> None:
    given = {name: value for name, value in fill_ins.items() if name not in unreadable}
    given |= {name: values[0] for name, values in cells.items() if name in RESULT_FIELDS}
    given["remarks"] = "; ".join(cells.get("remarks", ()))
    given["location"] = _location(cells.get(PLACE, []), cells.get(ANCHOR, []))
    row.is_superseded = cells.get(STANDING, [STANDS]) != [STANDS]
    is_void = row.is_superseded and str(given.get("outcome")).lower() == "void"
    # No test can be recorded as void, but an export's void record must be recognised as one that is on record.
    row.values, problems = read_result(given | {"outcome": "fail"} if is_void else given, today=today)
    if is_void:
        row.values["outcome"] = "void"
    for problem in problems:
        names = (PLACE, ANCHOR) if problem.field == "location" else (problem.field,)
        if not unreadable.intersection(names):
            columns = table.holding(*names)
            row.problems.append(storable(f"Column {columns[0]}: {problem.message}" if columns else problem.message))


def _location(places: list[str], anchors: list[str]) -> str:
    # Some programs write every number with a point.
    anchors = [re.sub(r"^(\d+)\.0$", r"\1", name) for name in anchors]
    if places:
        anchors = [f"anchor {name}" if name.isdigit() else name for name in anchors]
    return ", ".join([*places, *anchors])


def _value(cell: Cell, column: Column, table: Table, decimals: Decimals) -> object:
    if isinstance(cell, DateCell) and column.holds in ("date", "hold"):
        return _day(cell) if column.holds == "date" else _seconds(cell)
    if isinstance(cell, Flaw):
        raise UnreadableError(cell.cause)
    if column.holds == "hold":
        if isinstance(cell, float):
            return read_seconds(cell, column.unit)
        return read_seconds(cell, column.unit, decimals.read)
    if column.holds in MEASURED:
        return decimals.read(cell, "kN", unit_factor(column.unit, "kN") or 1)
    text = read_text(shown_text(cell))
    if column.holds == "outcome" and words_of(column.heading) in ("pass", "passed"):
        return _YES_OR_NO.get(text.lower(), text)
    if column.holds == UNIT and words_of(text) != (table.holding("load")[0].unit or "kn"):
        raise UnreadableError(f"is {quoted(text)}. Give loads in kN, or put the unit in the load's own cell.")
    if column.holds == STANDING and text not in (STANDS, CORRECTED, VOID):
        raise UnreadableError(f"must be empty for a new test, not {quoted(text)}.")
    return text


def _day(cell: DateCell) -> date:
    if cell.day is None:
        raise UnreadableError("is a time with no date.")
    return cell.day


def _seconds(cell: DateCell) -> float:
    if cell.seconds is None or cell.seconds >= _MAX_TIME_CELL:
        raise UnreadableError(
            "is stored as a date, or as hours and minutes, which a spreadsheet makes of an entry such as 0:30. "
            "Give it as a number of seconds."
        )
    return cell.seconds


def _doubt_pass(row: ResultRow, line: Line, table: Table) -> None:
    """The rest of a row may say that what is entered as a pass has failed."""
    for column in table.holding("", "remarks"):
        cell = line.at(column.index)
        if not has_value(cell):
            continue
        text = text_of(cell)
        heading = words_of(column.heading)
        is_for_failures = "fail" in heading and "criteri" not in heading
        # A lone F may be a grid line.
        says_fail = outcome_named(text) == "fail" and (text.lower() != "f" or "result" in heading)
        if not column.holds and (says_fail or (is_for_failures and text.lower() not in _NOTHING_FAILED)):
            row.problems.append(storable(f"The outcome is a pass, but column {column} has {quoted(text)}."))
        elif FAILURE_WORDS.search(text):
            row.cautions.append(storable(f"It is entered as a pass, but column {column} has {quoted(text)}."))


def _misshapen(line: Line, table: Table) -> str:
    """A line of text with too many or too few values has them under the wrong headings."""
    separator = table.grid.separator
    width = table.header.width
    if not separator:
        return ""
    first, last = table.lines[0], table.lines[-1]
    usual = first.width if first is not last and first.width == last.width else width
    if len(line.cells) > width or line.width > max(width, usual):
        advice = " A number or text that holds a comma needs quotation marks." if separator == "," else ""
        return f"The row has {line.width} values, but the header has {width}.{advice}"
    is_exported = any(line.at(column.index) in (STANDS, CORRECTED, VOID) for column in table.holding(STANDING))
    for column in table.columns:
        cell = line.at(column.index)
        if column.index >= line.width and column.holds in (MARK, PLACE, ANCHOR, "load", "hold", "outcome", "date"):
            return f"The row has {line.width} values, and ends before column {column}. The file may be cut short."
        # Two ditto marks act as quotation marks, and take whole rows of the file into one cell.
        if isinstance(cell, str) and "\n" in cell and cell.count(separator) >= width - 1 and not is_exported:
            return f"Column {column} opens a quotation mark that takes in the next row."
    return ""
