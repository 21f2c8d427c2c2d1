"""Reads the cells of a schedule's table into one row for each case."""

import re
from collections.abc import Collection, Iterator, Mapping

from calculator.details import TEXT_DETAILS
from calculator.engine import SHARED_FIELDS, Decimals, Field, Problem, UnreadableError, default_kind, quoted, storable
from calculator.files.columns import (
    Table,
    factor_of,
)
from calculator.files.fields import added_fields, column_fields, fixing_fields, kind_claiming, load_fields, long_fields
from calculator.files.grid import MERGED, Cell, Flaw, Line, shown_text, text_of
from calculator.files.headings import NOT_GIVEN
from calculator.files.notation import Noted, read_notation
from calculator.files.rows import NO_LOAD_COLUMN, Counted, Row

_MAY_BE_NOT_GIVEN = {*SHARED_FIELDS, "method"} - {"mark"}
_DASHES = frozenset({"-", "--", "---", "–", "—", "−", "nil", "none"})
_NOT_APPLICABLE = frozenset({"n/a", "na", "n.a.", "n.a", "null", "not applicable", "no edge", "no edge near"})
_LOAD_OR_EDGE = re.compile(r"tens|shear|load|force|moment|edge|limit state|\bkNm?\b|\*", re.IGNORECASE)


def read_rows(table: Table, fields: Mapping[str, Field], extra_keys: Collection[str]) -> Iterator[Row]:
    read = [
        (column, fields[column.field], factor_of(column, fields[column.field]) or 1)
        for column in table.columns
        if column.field in fields
    ]
    numeric = [column.index for column, declared, _ in read if declared.kind == "number"]
    decimals = Decimals.of((line.at(index) for line in table.lines for index in numeric), table.grid.separator)
    cautions = _cautions(table)
    for line in table.lines:
        given: dict[str, object] = {}
        not_given = set()
        notation: dict[str, tuple[str, Noted]] = {}
        problems = _misshapen(line, table)
        for column, declared, factor in read:
            cell = line.at(column.index)
            if cell == NOT_GIVEN and declared.name in _MAY_BE_NOT_GIVEN:
                not_given.add(declared.name)
                cell = ""
            try:
                plain = cell
                if type(cell) is str and (noted := read_notation(cell, declared)).plain != cell:
                    plain = noted.plain
                    notation[declared.name] = (cell, noted)
                value = None if plain == "" else _value(plain, declared, factor, decimals)
            except UnreadableError as cause:
                problems.append(Problem(declared.name, storable(f"{declared.label} {cause}")))
                value = _still_unreadable(text_of(cell)[:100], declared)
            if column.continues and (before := given.get(declared.name)) is not None:
                value = before if value is None else f"{before}{long_fields()[declared.name]}{value}"
            given[declared.name] = value
        for name, (text, noted) in notation.items():
            if objection := _take_notation(given, name, noted):
                problems.append(Problem(name, storable(f"{fields[name].label} is {quoted(text)}, {objection}")))
                given[name] = _still_unreadable(text, fields[name])
        row = Row.of(table.grid.place(line.number), given, problems, extra_keys)
        row.counted = next((Counted(text, noted.anchors) for text, noted in notation.values() if noted.anchors), None)
        row.table = table
        row.cautions = cautions
        row.not_given = frozenset(not_given)
        yield row


def _take_notation(given: dict[str, object], name: str, noted: Noted) -> str:
    """Adds what else a cell says to the row's values, or gives the reason why it cannot hold there."""
    also = dict(noted.also)
    if "spacing" in also or (name == "spacing" and noted.is_least):
        kind = kind_claiming({key: value for key, value in given.items() if value is not None})
        if noted.is_least and kind is not default_kind():
            return "but a wider spacing can put more load on each anchor. Give the one to check."
        if [key for key in kind.fields if key.endswith("spacing")] != ["spacing"] and "spacing" in also:
            return f"but a {kind.one} has no one spacing that this could be. Give the size alone."
    for other, value in also.items():
        declared = column_fields()[other]
        try:
            own = value if given.get(other) is None else declared.parse(given[other])
        except UnreadableError:
            continue
        if own != value:
            return f"but the row also gives its {declared.label.lower()} as {declared.show(own)}. Make them agree."
        given[other] = value
    return ""


def _cautions(table: Table) -> tuple[str, ...]:
    """Those that go with each of its rows."""
    cautions = []
    if not any(column.field in load_fields() for column in table.columns):
        cautions.append(NO_LOAD_COLUMN)
    for column in table.columns:
        if not column.field and (column.doubt or _LOAD_OR_EDGE.search(column.heading)):
            cautions.append(f"Column {column} was not used, though it may hold a load or an edge.")
    return tuple(cautions)


def _still_unreadable(text: str, declared: Field) -> str:
    """A refused cell as its case keeps it. A doubtful number gains a question mark, so that it stays refused."""
    try:
        declared.parse(text)
    except UnreadableError:
        return text
    return f"{text} ?"


def _misshapen(line: Line, table: Table) -> list[Problem]:
    """A line of text with too many or too few values has them under the wrong headings."""
    separator = table.grid.separator
    width = table.header.width
    if not separator:
        return []
    first, last = table.lines[0], table.lines[-1]
    usual = first.width if first is not last and first.width == last.width else width
    if len(line.cells) > width or line.width > max(width, usual):
        advice = " A number or text that holds a comma needs quotation marks." if separator == "," else ""
        return [Problem("row", f"The row has {line.width} values, but the header has {width}.{advice}")]
    for column in table.columns:
        cell = line.at(column.index)
        if column.index >= line.width and column.field in fixing_fields():
            return [Problem("row", f"The row has {line.width} values, and ends before column {column}.")]
        if type(cell) is str and _holds_rows(cell, separator, width) and column.field not in added_fields():
            return [Problem("row", f"Column {column} opens a quotation mark that takes in the next row.")]
    return []


def _holds_rows(cell: str, separator: str, width: int) -> bool:
    """Two ditto marks act as quotation marks, and take whole rows of the file into one cell."""
    count = cell.count(separator)
    return count > 0 and count % (width - 1) == 0 and ("\n" in cell or separator in (cell[0], cell[-1]))


def _value(cell: Cell, declared: Field, factor: float, decimals: Decimals) -> object:
    if isinstance(cell, Flaw):
        if cell is MERGED and declared.name in TEXT_DETAILS:
            return None
        raise UnreadableError(cell.cause)
    if declared.name in TEXT_DETAILS:
        return shown_text(cell)
    if isinstance(cell, str):
        word = cell.lower()
        if word in declared.choices:
            # A category of "none" is a value, which no default may replace.
            return cell
        # A dash says that there is no load. N/A may say that it is not available.
        if word in _DASHES or (word in _NOT_APPLICABLE and declared.name not in load_fields()):
            return None
        if declared.name == "steel" and re.fullmatch(r"\d+[.,]\d+(e\+?\d{1,2})?", word):
            return float(word.replace(",", "."))
        if declared.kind == "whole" and decimals.mark == ",":
            return decimals.read(cell)
    return decimals.read(cell, declared.unit, factor) if declared.kind == "number" else cell
