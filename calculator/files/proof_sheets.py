"""Reads a tester's spreadsheet of proof tests, and accounts for every row, column and sheet that is not a test."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date

from calculator.engine import quoted, storable
from calculator.files.grid import Cell, DateCell, Grid, Line, runs, sentence, shown_text, text_of
from calculator.files.limits import UnreadableFileError, past_limit
from calculator.files.proof_headings import MARK, read_heading, words_of
from calculator.files.proof_rows import FAILURE_WORDS, ResultRow, read_rows
from calculator.files.proof_tables import LABELS, Table, column_faults, find_tables
from calculator.files.spreadsheets import as_grids, opened
from calculator.files.worksheet import STRUCK_OUT
from calculator.proof_results import outcome_named

MAX_RESULTS = 10_000
_MAX_NAMED_ROWS = 200
_NUMERIC_DATE = re.compile(r"(\d\d?)[-/. ](\d\d?)[-/. ](\d{4}|\d\d)\b")
_OTHER_UNIT = re.compile(
    r"\b(tonnes?|tons?|kgf?|lb[sf]?|kips?|psi|dan|(?<!kilo)newtons)\b|\(t\)|\bin n\b", re.IGNORECASE
)


@dataclass(slots=True)
class ResultsFile:
    rows: list[ResultRow] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    """Why nothing of it may be saved, beyond the problems of single rows."""
    cautions: list[str] = field(default_factory=list)
    """What the user should weigh before saving."""
    notes: list[str] = field(default_factory=list)
    """Every row, column and sheet that was not used."""
    readings: list[tuple[str, str]] = field(default_factory=list)
    """Each column that was used, and what it was read as."""
    titles: list[tuple[str, str]] = field(default_factory=list)
    """The place and text of each cell around a table with no column of marks. Any may be a mark."""


def read_results(
    content: bytes, *, today: date, fill_ins: Mapping[str, object] | None = None, needs_mark: bool = True
) -> ResultsFile:
    """``fill_ins`` are values for the fields that a row leaves empty."""
    document = opened(content, MAX_RESULTS)
    grids = as_grids(document, lambda text: read_heading(text).holds, MAX_RESULTS)
    found = [(grid, *find_tables(grid)) for grid in grids]
    if not any(tables for _, tables, _ in found):
        raise UnreadableFileError(
            "No header row was found. Test results need a row of headings, such as Mark, Location, Load (kN), "
            "Hold (s) and Result, with its columns separated by commas, semicolons or tabs."
        )
    if sum(len(table.lines) for _, tables, _ in found for table in tables) > MAX_RESULTS:
        raise past_limit(MAX_RESULTS, "results")

    file = ResultsFile()
    for grid, tables, others in found:
        grid.require_whole()
        if grid.is_missing:
            file.faults.append(f"The workbook lists sheet {quoted(grid.name)}, but does not hold it. Save it again.")
        elif tables and not grid.hidden:
            file.cautions += grid.notes
            for table in tables:
                if table.lines:
                    _take_table(file, table, others, fill_ins=fill_ins or {}, today=today, needs_mark=needs_mark)
            if any(table.lines and not table.holding(MARK) for table in tables):
                file.titles += [
                    (grid.place(line.number), shown_text(cell)) for line in others for cell in line.filled()
                ]
            bare_headers = [table.header for table in tables if not table.lines] if len(tables) > 1 else []
            _name_unused(file, grid, sorted([*others, *bare_headers], key=lambda line: line.number))
            _look_for_failures(file, grid, others, "is not part of a table of results. Put it in one, or delete it")
        elif grid.lines:
            why = "it is hidden" if grid.hidden else "it has no header row of test results"
            notes = file.cautions if tables else file.notes
            notes.append(f"Sheet {quoted(grid.name)} was not used: {why}.")
            _look_for_failures(
                file, grid, grid.lines, f"its sheet was not used, as {why}. Put that right, or delete it"
            )
        _look_for_failures(file, grid, grid.struck_lines, "is struck out. Take the line off, or delete the row")
    if isinstance(document, str) and not document.endswith(("\n", "\r")):
        _doubt_ending(file, grids[0], found[0][1][-1])
    for texts in (file.faults, file.cautions, file.notes):
        texts[:] = dict.fromkeys(map(storable, texts))
    file.readings = list(dict.fromkeys(file.readings))
    return file


def _take_table(
    file: ResultsFile,
    table: Table,
    others: list[Line],
    *,
    fill_ins: Mapping[str, object],
    today: date,
    needs_mark: bool,
) -> None:
    where = f" of sheet {quoted(table.grid.name)}" if table.grid.name else ""
    for column in table.columns:
        if not column.holds:
            file.notes.append(f"Column {column}{where} was not used: {column.why_unused}.")
        elif column.holds in LABELS:
            file.readings.append((storable(column), LABELS[column.holds]))
    faults = [*column_faults(table, needs_mark=needs_mark), *_unit_faults(table, others), *_date_faults(table)]
    file.faults += faults
    if not faults:
        file.cautions += _cautions(table, where)
        file.rows += read_rows(table, fill_ins, today)


def _unit_faults(table: Table, others: list[Line]) -> Iterator[str]:
    """A title or a footnote may give the unit of a column that names none."""
    for column in table.holding("load"):
        if column.unit or not _has_bare_numbers(table, column.index):
            continue
        for line in (*others[:_MAX_NAMED_ROWS], *others[-_MAX_NAMED_ROWS:]):
            if found := _OTHER_UNIT.search(" ".join(map(text_of, line.filled()))):
                place = table.grid.place(line.number)
                yield f"Column {column} names no unit, and {place} has {quoted(found[0])}. Head it with (kN) or (N)."
                return


def _has_bare_numbers(table: Table, index: int) -> bool:
    return any(re.fullmatch(r"[\d.,]+", text_of(line.at(index))) for line in table.lines)


def _dates(table: Table) -> list[tuple[Line, Cell]]:
    return [(line, line.at(column.index)) for column in table.holding("date") for line in table.lines]


def _date_faults(table: Table) -> Iterator[str]:
    """One date that can only be month first puts all the others in doubt."""
    for line, cell in _dates(table):
        found = _NUMERIC_DATE.match(text_of(cell))
        if found and int(found[1]) <= 12 < int(found[2]) <= 31:
            yield (
                f"{sentence(table.grid.place(line.number))} has {quoted(cell)} in column {table.holding('date')[0]}, "
                "so the dates seem to have the month first. Write them all as 2026-03-14, or with the day first."
            )
            return


def _cautions(table: Table, where: str) -> Iterator[str]:
    for name, unit in (("load", "kN"), ("final_load", "kN"), ("hold", "seconds")):
        for column in table.holding(name):
            if not column.unit and _has_bare_numbers(table, column.index):
                yield f"Column {column}{where} names no unit, so it was read in {unit}."
    for column in table.holding("load"):
        if not column.is_actual and "proof" in words_of(column.heading):
            yield f"Column {column}{where} was read as the load that was applied, not the load that was asked for."
    cells = [cell for _, cell in _dates(table)]
    days = [cell.day.day for cell in cells if isinstance(cell, DateCell) and cell.day]
    if days and max(days) <= 12 and any(_NUMERIC_DATE.match(text_of(cell)) for cell in cells):
        yield (
            f"Column {table.holding('date')[0]}{where} has some dates stored as text. "
            "The spreadsheet may have swapped the day and month of the others, so check them."
        )


def _name_unused(file: ResultsFile, grid: Grid, lines: list[Line]) -> None:
    for line in lines[:_MAX_NAMED_ROWS]:
        file.notes.append(f"{sentence(grid.place(line.number))} was not used: {line.quoted()}.")
    if rest := lines[_MAX_NAMED_ROWS:]:
        where = f" of sheet {quoted(grid.name)}" if grid.name else ""
        file.notes.append(f"{len(rest):,} more rows{where} were not used: {runs(line.number for line in rest)}.")


def _look_for_failures(file: ResultsFile, grid: Grid, lines: list[Line], why_unused: str) -> None:
    """Among lines that were not used. One that looks like a failed test stops the import."""
    for line in lines:
        texts = [text_of(cell).removeprefix(STRUCK_OUT) for cell in line.filled()]
        outcomes = [outcome_named(text) for text in texts]
        place = sentence(grid.place(line.number))
        shown = Line(line.number, tuple(texts)).quoted()
        # A tally such as “Failed, 1”, its headings, or a key such as “Pass, Fail” is no test.
        has_figures = any(char.isdigit() for text in texts for char in text[:200])
        if "fail" in outcomes and "pass" not in outcomes and len(texts) > 2 and has_figures:
            file.faults.append(f"{place} ({shown}) may be a failed test, but {why_unused}.")
        elif any(FAILURE_WORDS.search(text) for text in texts):
            file.cautions.append(f"{place} was not used, though it speaks of failure: {shown}.")


def _doubt_ending(file: ResultsFile, grid: Grid, table: Table) -> None:
    """Text that stops without a line break is often whole, but may have been cut in its last row."""
    last = grid.lines[-1]
    before = [line for line in table.lines if line is not last]
    if not before:
        return
    is_test = last is table.lines[-1]
    starts_alike = text_of(last.at(0))[:1] == text_of(before[-1].at(0))[:1]
    if last.width < min(line.width for line in before) and (is_test or last.width > 1 or starts_alike):
        file.faults.append(f"The file seems to be cut short: it stops part of the way through row {last.number}.")
    elif is_test and _length_of_end(last) < min(map(_length_of_end, before)):
        file.cautions.append(f"The last value of row {last.number} may be cut short, as the file stops there.")


def _length_of_end(line: Line) -> int:
    return len(text_of(line.at(line.width - 1)))
