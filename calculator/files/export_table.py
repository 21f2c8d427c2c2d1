"""Lays out a register's entries as a table that the schedule reader takes back unchanged."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from calculator.details import DETAILS
from calculator.engine import as_text, default_kind, kind_of
from calculator.files.fields import column_fields, long_fields
from calculator.files.headings import RESULT_HEADINGS, heading_of
from calculator.files.writing import MAX_CELL_LENGTH

_MAX_PART_LENGTH = MAX_CELL_LENGTH // 2
"""Escapes can nearly double a cell's text."""


class Exported(NamedTuple):
    values: Mapping[str, Any]
    """A case's JSON, with its location, drawing reference and quantity."""
    results: Sequence[object]
    """One for each of ``RESULT_HEADINGS``."""


def register_table(entries: Sequence[Exported]) -> tuple[list[str], Iterator[list[object]]]:
    """The header and the rows. A long field runs on into further columns if one cell cannot hold it."""
    fields = column_fields()
    kinds = {default_kind(), *(kind_of(entry.values) for entry in entries)}
    in_use = {*DETAILS, *(name for kind in kinds for name in kind.fields)}
    names = [name for name in fields if name in in_use and name not in long_fields()]
    header = [heading_of(fields[name]) for name in names]
    flat = [_flat(entry.values) for entry in entries]
    long_cells: list[list[str | None]] = [[] for _ in entries]
    for name, joiner in long_fields().items():
        parts = [_in_parts(str(values.get(name, "")), joiner) for values in flat]
        count = max(map(len, parts), default=0)
        if any(name in kind.load_fields for kind in kinds):
            # Loads that are still to be filled in need a column too.
            count = max(count, 1)
        header += [heading_of(fields[name], part) for part in range(1, count + 1)]
        for cells, own_parts in zip(long_cells, parts, strict=True):
            cells.extend(_padded(own_parts, count))
    rows = (
        [*(_cell(values.get(name)) for name in names), *cells, *entry.results]
        for entry, values, cells in zip(entries, flat, long_cells, strict=True)
    )
    return [*header, *RESULT_HEADINGS], rows


def _padded(parts: list[str], count: int) -> list[str | None]:
    return [*parts, *[None] * (count - len(parts))]


def _flat(values: Mapping[str, Any]) -> Mapping[str, Any]:
    """The flat form, but with numbers left as numbers."""
    kind = kind_of(values)
    held = kind.opened(values)
    return {
        name: _number_or_text(text, held.get(name, held.get(kind.json_key(name))))
        for name, text in kind.to_flat(values).items()
    }


def _number_or_text(text: str, held: object) -> object:
    """``held`` is the JSON that a field's text came from: its own value, or the object that it is part of."""
    if isinstance(held, Mapping):
        return next((part for part in held.values() if isinstance(part, int | float) and as_text(part) == text), text)
    return held if isinstance(held, int | float) else text


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return value[:_MAX_PART_LENGTH] if isinstance(value, str) else value


def _in_parts(text: str, joiner: str) -> list[str]:
    parts = []
    while len(text) > _MAX_PART_LENGTH:
        cut = _last_cut(text[:_MAX_PART_LENGTH], joiner)
        parts.append(text[:cut])
        text = text[cut:].removeprefix(joiner)
    return [*parts, text] if text else parts


def _last_cut(text: str, joiner: str) -> int:
    if joiner:
        index = text.rfind(joiner, 1)
        return index if index > 0 else len(text)
    # The reader trims a cell and may take a leading sign off it, so the cut is between two letters or digits.
    found = re.match(r".*[a-z0-9](?=[a-z0-9])", text, re.DOTALL)
    return found.end() if found else len(text)
