"""Reads a schedule's rows into cases, and accounts for every row and column that is not one."""

import re
from collections.abc import Collection, Iterator, Mapping
from functools import cache

from calculator.engine.core.case import Problem, storable
from calculator.engine.core.fields import Field
from calculator.engine.core.parsing import UnreadableError, quoted
from calculator.engine.plate.inputs.fields import PLATE_FIELDS, SHARED_FIELDS
from calculator.files.columns import (
    MOST_TABLES,
    Choices,
    Column,
    Doubt,
    Table,
    column_faults,
    factor_of,
    find_tables,
    read_columns,
)
from calculator.files.decimals import Decimals
from calculator.files.grid import MERGED, Cell, Flaw, Grid, Line, runs, sentence, shown_text, text_of
from calculator.files.headings import CASE_FIELDS, COLUMN_FIELDS, LOADS, LONG_FIELDS, NOT_GIVEN
from calculator.files.limits import MOST_COLUMNS, MOST_ROWS, UnreadableFileError, past_limit
from calculator.files.qualifiers import figures_in_note, loads_named
from calculator.files.rows import NO_LOAD_COLUMN, CaseFile, Row

_LABELS = ("mark", "location", "drawing_reference")
_MAY_BE_NOT_GIVEN = SHARED_FIELDS.keys() - {"mark"}
_DASHES = frozenset({"-", "--", "---", "–", "—", "−", "nil", "none"})
_NOT_APPLICABLE = frozenset({"n/a", "na", "n.a.", "n.a", "null", "not applicable", "no edge", "no edge near"})
_REMARK = re.compile(r"(#|//|\*|(sub ?|grand )?totals?\b|sum\b|notes?\b|source\b|n\.?b\b|(\S+ ){3})", re.IGNORECASE)
_LOAD_OR_EDGE = re.compile(r"tens|shear|load|force|moment|edge|limit state|\bkNm?\b|\*", re.IGNORECASE)
_MOST_NAMED = 200


def read_schedule(
    grids: list[Grid],
    *,
    extra_keys: Collection[str] = (),
    choices: Choices | None = None,
    sheets: Collection[str] | None = None,
) -> CaseFile:
    """``sheets`` names the worksheets to read. Left out, they are all that hold a schedule and are not hidden."""
    fields = {**COLUMN_FIELDS, **{key: Field(key, key.capitalize(), "", kind="text") for key in extra_keys}}
    found = _tables(grids, any_header=choices is not None)
    if sum(map(len, found)) > MOST_TABLES:
        raise past_limit(MOST_TABLES, "tables")
    schedule = CaseFile(0, lambda: iter(()))
    for grid, tables in zip(grids, found, strict=True):
        if tables and grid.name:
            schedule.sheets.append(grid.name)
        if tables and (not grid.hidden if sheets is None or not grid.name else grid.name in sheets):
            _take(schedule, grid, tables, fields, choices or {})
        elif grid.lines:
            why = "it has no header row of a schedule" if not tables else "it is hidden" if grid.hidden else "left out"
            schedule.notes.append(f"Sheet {quoted(grid.name)} was not used: {why}.")
    if sum(len(table.lines) for table in schedule.tables) > MOST_ROWS:
        raise past_limit(MOST_ROWS, "rows")
    if len({column.key for table in schedule.tables for column in table.columns}) > MOST_COLUMNS:
        raise past_limit(MOST_COLUMNS, "columns")
    if not schedule.faults:
        schedule.count = sum(len(table.lines) for table in schedule.tables)
        schedule.rows = lambda: (row for table in schedule.tables for row in _rows(table, fields, extra_keys))
    return schedule


def _tables(grids: list[Grid], *, any_header: bool) -> list[list[Table]]:
    """A row that names one field, or none if the user can name them, is a header only where there is no better."""
    for least in (2, 1, 0) if any_header else (2, 1):
        found = [_joined(find_tables(grid, least=least)) for grid in grids]
        if any(found):
            return found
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


def _take(schedule: CaseFile, grid: Grid, tables: list[Table], fields: Mapping[str, Field], choices: Choices) -> None:
    used: set[int] = set()
    where = f" of sheet {quoted(grid.name)}" if grid.name else ""
    schedule.notes += grid.notes
    for table in tables:
        table.columns = read_columns(table, fields, choices)
        if own := [column for column in table.columns if column.field in CASE_FIELDS]:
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
            f"Column {column}{where} was not used: {_why_unused(column)}."
            for column in table.columns
            if not column.field
        ]
    schedule.notes += [
        f"{sentence(grid.place(line.number))} was not used: {line.quoted()}." for line in unused[:_MOST_NAMED]
    ]
    if rest := unused[_MOST_NAMED:]:
        schedule.notes.append(f"{len(rest):,} more rows{where} were not used: {runs(line.number for line in rest)}.")


def _why_unused(column: Column) -> str:
    return f"it may hold {column.doubt.figures}" if column.doubt else "its heading is not understood"


def _heed_notes(grid: Grid, notes: list[Line], columns: list[Column]) -> None:
    """A sheet's name, title or footnote may say that its loads are not the ones that the check needs."""
    texts = {"the sheet's name": grid.name}
    for line in (*notes[:_MOST_NAMED], *notes[-_MOST_NAMED:]):
        texts[f"row {line.number} ({line.quoted()})"] = " ".join(text_of(cell) for cell in line.filled())

    @cache
    def doubt_of(name: str, has_unit: bool) -> Doubt | None:
        for source, text in texts.items():
            if figures := figures_in_note(text, name, has_unit=has_unit):
                return Doubt((name,), figures, source)
        return None

    for column in columns:
        if column.field in LOADS and (doubt := doubt_of(column.field, bool(column.unit) or column.field == "loads")):
            column.field = ""
            column.doubt = doubt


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


def _rows(table: Table, fields: Mapping[str, Field], extra_keys: Collection[str]) -> Iterator[Row]:
    read = [
        (column, fields[column.field], factor_of(column, fields[column.field]) or 1)
        for column in table.columns
        if column.field in fields
    ]
    numeric = [column.index for column, declared, _ in read if declared.kind == "number"]
    decimals = Decimals.of((line.at(index) for line in table.lines for index in numeric), table.grid.separator)
    cautions: tuple[str, ...] = () if any(column.field in LOADS for column in table.columns) else (NO_LOAD_COLUMN,)
    cautions += tuple(
        f"Column {column} was not used, though it may hold a load or an edge."
        for column in table.columns
        if not column.field and (column.doubt or _LOAD_OR_EDGE.search(column.heading))
    )
    for line in table.lines:
        given: dict[str, object] = {}
        not_given = set()
        problems = _misshapen(line, table)
        for column, declared, factor in read:
            cell = line.at(column.index)
            if cell == NOT_GIVEN and declared.name in _MAY_BE_NOT_GIVEN:
                not_given.add(declared.name)
                cell = ""
            try:
                value = None if cell == "" else _value(cell, declared, factor, decimals)
            except UnreadableError as cause:
                problems.append(Problem(declared.name, storable(f"{declared.label} {cause}")))
                value = _still_unreadable(text_of(cell)[:100], declared)
            if column.continues and (before := given.get(declared.name)) is not None:
                value = before if value is None else f"{before}{LONG_FIELDS[declared.name]}{value}"
            given[declared.name] = value
        row = Row.of(table.grid.place(line.number), given, problems, extra_keys)
        row.table, row.cautions = table, cautions
        row.not_given = frozenset(not_given)
        yield row


def _still_unreadable(text: str, declared: Field) -> str:
    """Away from its file, a doubtful number would be read one way or the other. A question mark stops that."""
    try:
        declared.parse(text)
    except UnreadableError:
        return text
    return f"{text} ?"


def _misshapen(line: Line, table: Table) -> list[Problem]:
    """A line of text with too many or too few values has them under the wrong headings."""
    separator, width = table.grid.separator, table.header.width
    if not separator:
        return []
    usual = table.lines[0].width if table.lines[0].width == table.lines[-1].width and len(table.lines) > 1 else width
    if len(line.cells) > width or line.width > max(width, usual):
        advice = " A number or text that holds a comma needs quotation marks." if separator == "," else ""
        return [Problem("row", f"The row has {line.width} values, but the header has {width}.{advice}")]
    for column in table.columns:
        cell = line.at(column.index)
        if column.index >= line.width and column.field in CASE_FIELDS:
            return [Problem("row", f"The row has {line.width} values, and ends before column {column}.")]
        if type(cell) is str and column.field not in PLATE_FIELDS and _holds_rows(cell, separator, width):
            return [Problem("row", f"Column {column} opens a quotation mark that takes in the next row.")]
    return []


def _holds_rows(cell: str, separator: str, width: int) -> bool:
    """As the text between two ditto marks does."""
    count = cell.count(separator)
    return count > 0 and count % (width - 1) == 0 and ("\n" in cell or separator in (cell[0], cell[-1]))


def _value(cell: Cell, declared: Field, factor: float, decimals: Decimals) -> object:
    if isinstance(cell, Flaw):
        if cell is MERGED and declared.name in _LABELS:
            return None
        raise UnreadableError(cell.cause)
    if declared.name in _LABELS:
        return shown_text(cell)
    if isinstance(cell, str):
        word = cell.lower()
        # A dash says that there is no load. N/A may say that it is not available.
        if word in _DASHES or (word in _NOT_APPLICABLE and declared.name not in LOADS):
            return None
        if declared.name == "steel" and re.fullmatch(r"\d+[.,]\d+(e\+?\d{1,2})?", word):
            return float(word.replace(",", "."))
        if declared.name == "concrete_strength":
            cell = re.sub(r"^[NS] ?(?=\d\d$)", "", cell)
        if declared.kind == "whole" and decimals.marks == {","}:
            return decimals.read(cell)
    return decimals.read(cell, declared.unit, factor) if declared.kind == "number" else cell
