"""Picks out a schedule's rows of cases, and accounts for every other row, column and sheet."""

import re
from collections.abc import Collection, Mapping
from functools import cache

from calculator.engine import Field, quoted
from calculator.files.columns import (
    MAX_TABLES,
    Choices,
    Column,
    Doubt,
    Meanings,
    Table,
    column_faults,
    find_tables,
    read_columns,
)
from calculator.files.fields import column_fields, fixing_fields
from calculator.files.grid import MERGED, Flaw, Grid, Line, runs, sentence, text_of
from calculator.files.limits import MAX_COLUMNS, MAX_ROWS, UnreadableFileError, past_limit
from calculator.files.qualifiers import factored_load_fields, figures_in_note, loads_named
from calculator.files.rows import CaseFile
from calculator.files.schedule_cells import read_rows

_REMARK = re.compile(r"(#|//|\*|(sub ?|grand )?totals?\b|sum\b|notes?\b|source\b|n\.?b\b|(\S+ ){3})", re.IGNORECASE)
_MAX_NAMED_ROWS = 200


def read_schedule(
    grids: list[Grid],
    *,
    extra_keys: Collection[str] = (),
    choices: Choices | None = None,
    meanings: Meanings | None = None,
    sheets: Collection[str] | None = None,
) -> CaseFile:
    """``sheets`` names the worksheets to read. Left out, they are all that hold a schedule and are not hidden."""
    fields = {**column_fields(), **{key: Field(key, key.capitalize(), "", kind="text") for key in extra_keys}}
    found = _tables(grids, any_header=choices is not None)
    if sum(map(len, found)) > MAX_TABLES:
        raise past_limit(MAX_TABLES, "tables")
    schedule = CaseFile(0, lambda: iter(()))
    for grid, tables in zip(grids, found, strict=True):
        if tables and grid.name:
            schedule.sheets.append(grid.name)
        is_wanted = grid.name in sheets if sheets is not None and grid.name else not grid.hidden
        if tables and is_wanted:
            grid.require_whole()
            _take(schedule, grid, tables, fields=fields, choices=choices or {}, meanings=meanings or {})
        elif grid.lines or grid.is_missing:
            schedule.notes.append(f"Sheet {quoted(grid.name)} was not used: {_why_sheet_unused(grid, tables)}.")
    if sum(len(table.lines) for table in schedule.tables) > MAX_ROWS:
        raise past_limit(MAX_ROWS, "rows")
    if len({column.key for table in schedule.tables for column in table.columns}) > MAX_COLUMNS:
        raise past_limit(MAX_COLUMNS, "columns")
    if not schedule.faults:
        schedule.count = sum(len(table.lines) for table in schedule.tables)
        schedule.rows = lambda: (row for table in schedule.tables for row in read_rows(table, fields, extra_keys))
    return schedule


def _tables(grids: list[Grid], *, any_header: bool) -> list[list[Table]]:
    """A row that names one field, or none if the user can name them, is a header only where there is no better."""
    for min_fields in (2, 1, 0) if any_header else (2, 1):
        found = [_joined(find_tables(grid, min_fields=min_fields)) for grid in grids]
        if any(found):
            return found
    for grid in grids:
        grid.require_whole()
    raise UnreadableFileError(
        "No header row was found. A schedule needs a row of headings, such as Mark, Product, Size and Depth, "
        "with its columns separated by commas, semicolons or tabs."
    )


def _joined(tables: list[Table]) -> list[Table]:
    """A header that is only repeated, as at the top of each page, starts no new table."""
    joined: list[Table] = []
    for table in tables:
        last = joined[-1] if joined else None
        same = last and last.header.cells == table.header.cells and _same_bands(last, table)
        if last and same and (not table.subheader or table.subheader.cells == (last.subheader or last.header).cells):
            last.lines += table.lines
        else:
            joined.append(table)
    return joined


def _same_bands(first: Table, repeat: Table) -> bool:
    """Whether the loads of a repeated header stand under the same headings, or none, and in the same units."""
    if repeat.unit_row and repeat.unit_row.cells != (first.unit_row or first.header).cells:
        return False
    for index, cell in enumerate(repeat.header.cells if repeat.above else ()):
        if loads_named(text_of(cell)):
            bands = [text for _, text in repeat.bands(index)]
            if bands and bands != [text for _, text in first.bands(index)]:
                return False
    return True


def _take(
    schedule: CaseFile,
    grid: Grid,
    tables: list[Table],
    *,
    fields: Mapping[str, Field],
    choices: Choices,
    meanings: Meanings,
) -> None:
    used: set[int] = set()
    where = f" of sheet {quoted(grid.name)}" if grid.name else ""
    schedule.notes += grid.notes
    for table in tables:
        table.columns = read_columns(table, fields, choices, meanings)
        if own := [column for column in table.columns if column.field in fixing_fields()]:
            table.lines = [line for line in table.lines if _is_case(line, own)]
        if not table.lines:
            continue
        table.columns = [
            column
            for column in table.columns
            if column.heading or any(line.at(column.index) not in ("", MERGED) for line in table.lines)
        ]
        used.update(line.number for line in (table.header, table.subheader, table.unit_row, *table.lines) if line)
        for column in table.columns:
            used.update(line.number for line, band in table.bands(column.index) if band in column.heading)
    tables = [table for table in tables if table.lines]
    unused = [line for line in grid.lines if line.number not in used]
    _heed_notes(grid, unused, [column for table in tables for column in table.columns if column.key not in choices])
    for table in tables:
        schedule.tables.append(table)
        schedule.faults += column_faults(table, fields)
        schedule.notes += [
            f"Column {column}{where} was not used: {_why_column_unused(column)}."
            for column in table.columns
            if not column.field
        ]
    schedule.notes += [
        f"{sentence(grid.place(line.number))} was not used: {line.quoted()}." for line in unused[:_MAX_NAMED_ROWS]
    ]
    if rest := unused[_MAX_NAMED_ROWS:]:
        schedule.notes.append(f"{len(rest):,} more rows{where} were not used: {runs(line.number for line in rest)}.")


def _why_sheet_unused(grid: Grid, tables: list[Table]) -> str:
    if grid.is_missing:
        return "the workbook lists it, but does not hold it"
    if not tables:
        return "it has no header row of a schedule"
    return "it is hidden" if grid.hidden else "left out"


def _why_column_unused(column: Column) -> str:
    return f"it may hold {column.doubt.figures}" if column.doubt else "its heading is not understood"


def _heed_notes(grid: Grid, notes: list[Line], columns: list[Column]) -> None:
    """A sheet's name, title or footnote may say that its loads are not the ones that the check needs."""
    texts = {"the sheet's name": grid.name}
    for line in (*notes[:_MAX_NAMED_ROWS], *notes[-_MAX_NAMED_ROWS:]):
        texts[f"row {line.number} ({line.quoted()})"] = " ".join(text_of(cell) for cell in line.filled())

    @cache
    def doubt_of(name: str, has_unit: bool) -> Doubt | None:
        for source, text in texts.items():
            if figures := figures_in_note(text, name, has_unit=has_unit):
                return Doubt((name,), figures, source)
        return None

    for column in columns:
        if column.field not in factored_load_fields():
            continue
        needs_unit = column_fields()[column.field].unit and not column.unit
        if doubt := doubt_of(column.field, not needs_unit):
            column.field = ""
            column.doubt = doubt
            column.is_remembered = False


def _is_case(line: Line, columns: list[Column]) -> bool:
    """False for a subheading, a note or a total. A row in doubt is a case, to be refused rather than passed over."""
    given = {
        column.field: cell
        for column in columns
        if (cell := line.at(column.index)) not in ("", MERGED) and str(cell).strip("-=:_ ")
    }
    if not given:
        return False
    if "size" in given and "product" in given and len(given) > 3:
        return True
    first = text_of(line.filled()[0])
    has_number = any(re.match(r"[+−-]?[\d.]", text_of(cell)) for cell in given.values())
    if re.fullmatch(r"(sub ?-?|grand )?totals?\W*|sum", first, re.IGNORECASE):
        return "size" in given and "product" in given
    if len(line.filled()) == 1:
        return isinstance(line.filled()[0], Flaw) or (has_number and " " not in first.removesuffix(" kN"))
    return has_number or not _REMARK.match(first)
