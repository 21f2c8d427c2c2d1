"""Reads cells that are pasted into a grid. Whatever could be read in two ways is refused."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from calculator.designing.editors.grids.tables import NAME, Column, Row, Table, cell_text
from calculator.engine import Decimals, UnreadableError, cells_in_line, quoted, unit_factor, within_bounds

_NUMBER = re.compile(r"[\s(+−–-]*[\d.,][\d\s.,'’)eE+−-]*(?:k?N[ ·.]?m{0,2})?")
_ZERO_DASHES = ("-", "–", "—")
"""A spreadsheet's accounting format shows zero so."""

Placed = list[tuple[int, float]]
"""For each pasted column, its index in the grid and the factor from its unit to ours."""


class Line(NamedTuple):
    number: int
    cells: list[str]
    has_named_ending: bool = False


class Paste(NamedTuple):
    columns: list[int]
    """The grid's columns that the rows' cells go in."""
    rows: list[Row]
    has_headings: bool


def read_paste(table: Table, text: str, at_column: int) -> Paste:
    """Headings say where the cells go. Without them, they go from the column that was pasted into."""
    separator, lines = _lines(text, table)
    has_headings = _are_headings(table, lines[0].cells)
    if has_headings:
        placed, lines = _by_headings(table, lines)
    else:
        lines = [_with_words_in_place(table, line) for line in lines]
        placed = _by_position(table, lines, at_column, separator)
    if len(lines) > table.max_rows:
        raise UnreadableError(f"there are more than the limit of {table.max_rows:,} {table.noun}s.")
    for number, cells, _ in lines:
        # Among commas, a spare or missing cell may come of a decimal comma, which has moved all that follows it.
        if any(cells[len(placed) :]) or (has_headings and separator == "," and len(cells) != len(placed)):
            raise UnreadableError(f"line {number} has {len(cells)} values, but there are {len(placed)} headings.")
    columns = [table.columns[index] for index, _ in placed]
    numbers = (
        cell
        for line in lines
        for column, cell in zip(columns, line.cells, strict=False)
        if column.kind in ("number", "share")
    )
    decimals = Decimals.of(numbers, separator)
    rows = []
    for number, cells, _ in lines:
        padded = [*cells, *[""] * len(placed)]
        triples = zip(columns, padded, (factor for _, factor in placed), strict=False)
        rows.append([_cell(column, cell, factor, decimals, number) for column, cell, factor in triples])
    return Paste([index for index, _ in placed], rows, has_headings)


def _lines(text: str, table: Table) -> tuple[str, list[Line]]:
    """An empty line between others is kept, as dropping it would move a column's cells up to other rows."""
    texts = re.split(r"\r\n|\r|\n", text.removeprefix("\ufeff").rstrip("\r\n"), maxsplit=table.max_rows + 2)
    if len(texts) > table.max_rows + 2:
        raise UnreadableError(f"there are more than the limit of {table.max_rows:,} {table.noun}s.")
    if not text.strip():
        raise UnreadableError("it is empty.")
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in texts]
    if any("\t" in line for line in unquoted):
        separator = "\t"
    elif any(";" in line for line in unquoted):
        separator = ";"
    else:
        # One column of a spreadsheet has no separator, and its numbers may have commas.
        separator = "," if any(line.count(",") > 2 for line in unquoted) else "\t"
    return separator, [Line(number, cells_in_line(line, separator, number)) for number, line in enumerate(texts, 1)]


def _are_headings(table: Table, cells: Sequence[str]) -> bool:
    """A row may be called N or Name, but it has numbers beside its name."""
    if any(_NUMBER.fullmatch(cell) for cell in cells):
        return False
    for cell in cells:
        try:
            name, _ = table.heading(cell, 1)
        except UnreadableError:
            continue
        if table.columns[table.names.index(name)].kind in ("name", "number"):
            return True
    return False


def _by_headings(table: Table, lines: list[Line]) -> tuple[Placed, list[Line]]:
    (number, headings, _), *body = lines
    while not headings[-1]:
        headings = headings[:-1]
    if body and _are_units(body[0].cells):
        units = [*body.pop(0).cells, *[""] * len(headings)]
        headings = [
            f"{text} ({unit.strip('()[]')})" if unit else text for text, unit in zip(headings, units, strict=False)
        ]
    found = [table.heading(heading or NAME, number) for heading in headings]
    names = [name for name, _ in found]
    if repeated := next((name for name in names if names.count(name) > 1), None):
        raise UnreadableError(f"the header on line {number} has {repeated} twice.")
    if not body:
        raise UnreadableError("there is nothing under the headings.")
    return [(table.names.index(name), factor) for name, factor in found], body


def _are_units(cells: Sequence[str]) -> bool:
    given = [cell.strip("()[]") for cell in cells if cell]
    return bool(given) and all(unit_factor(cell, "kN") or unit_factor(cell, "kNm") for cell in given)


def _with_words_in_place(table: Table, line: Line) -> Line:
    """A typed line may end with “sustained 0.6”, with or without “earthquake” before it."""
    if len(line.cells) not in (len(table.columns) - 1, len(table.columns)):
        return line
    ending = re.fullmatch(rf"{table.names[-1]}(?:[\s:=]+(.+))?", line.cells[-1], re.IGNORECASE)
    if not ending:
        return line
    cells = [*line.cells[:-1], ""][: len(table.columns) - 1]
    return Line(line.number, [*cells, ending[1] or "1"], has_named_ending=True)


def _by_position(table: Table, lines: list[Line], at_column: int, separator: str) -> Placed:
    width = max(len(line.cells) for line in lines)
    while width > len(table.columns) - at_column and not any(any(line.cells[width - 1 :]) for line in lines):
        width -= 1
    whole = sum(column.has_place for column in table.columns)
    firsts = [line.cells[0] for line in lines if line.cells and line.cells[0]]
    are_numbers = [bool(_NUMBER.fullmatch(cell)) or cell in _ZERO_DASHES for cell in firsts]
    if width >= whole and firsts and not any(are_numbers):
        # They are whole rows, wherever in the row they were pasted.
        at_column = 0
    if at_column == 0 and 1 < width < whole and all(are_numbers):
        raise UnreadableError(
            "its first column could be names or loads. Copy the headings too, or paste loads into their first column."
        )
    overruns = 0 < at_column < whole and _has_number_at(lines, whole - at_column)
    last = whole if overruns else len(table.columns)
    if at_column + width > last:
        label = table.columns[at_column].field.label
        raise UnreadableError(f"it has {width} columns, but from {label} on there is room for {last - at_column}.")
    for line in lines:
        number, cells, has_named_ending = line
        is_ragged = separator == "," and any(cells) and (at_column > 0 or len(cells) < whole)
        if is_ragged or (at_column == 0 and not has_named_ending and _has_number_at([line], whole)):
            raise UnreadableError(
                f"line {number} does not fit the columns {', '.join(table.names[:whole])}. Copy the headings too."
            )
    return [(at_column + offset, 1) for offset in range(width)]


def _has_number_at(lines: Sequence[Line], index: int) -> bool:
    """A number after the last load is more likely a sign of shifted columns than a tick."""
    return any(_NUMBER.fullmatch(cell) for line in lines for cell in line.cells[index : index + 1])


def _cell(column: Column, text: str, factor: float, decimals: Decimals, line: int) -> str:
    field = column.field
    if not text:
        return ""
    try:
        if column.kind != "number":
            return cell_text(within_bounds(field, field.parse(text)))
        if text in _ZERO_DASHES:
            return "0"
        if re.fullmatch(r"\([\d.,]+\)", text):
            raise UnreadableError(f"is {quoted(text)}. If that is below 0, give it a minus sign.")
        return cell_text(within_bounds(field, decimals.read(text, field.unit, factor)))
    except UnreadableError as cause:
        raise UnreadableError(f"on line {line}, {field.label} {cause}") from None
