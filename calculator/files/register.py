"""Lays out a register's entries as a table that the schedule reader takes back unchanged."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from calculator.engine.plate.inputs.case import is_plate
from calculator.engine.plate.inputs.fields import MEMBERS, PLATE_FIELDS
from calculator.engine.plate.inputs.flat import to_flat
from calculator.files.headings import COLUMN_FIELDS, LONG_FIELDS, RESULT_HEADINGS, heading_of
from calculator.files.writing import LONGEST_CELL

_LONGEST_PART = LONGEST_CELL // 2
"""Escapes can nearly double a cell's text."""


class Exported(NamedTuple):
    values: Mapping[str, Any]
    """A case's JSON, with its location, drawing reference and quantity."""
    results: Sequence[object]
    """One for each of ``RESULT_HEADINGS``."""


def register_table(entries: Sequence[Exported]) -> tuple[list[str], Iterator[list[object]]]:
    """The header and the rows. A plate's load cases run on into further columns if one cell cannot hold them."""
    flat = [_flat(entry.values) for entry in entries]
    has_plates = any(is_plate(entry.values) for entry in entries)
    names = [name for name in COLUMN_FIELDS if name not in LONG_FIELDS and (has_plates or name not in PLATE_FIELDS)]
    loads = [_in_parts(values.get("loads", "")) for values in flat]
    sources = [_json_in_parts(values.get("load_sources", "")) for values in flat]
    load_columns = max([int(has_plates), *map(len, loads)])
    source_columns = max(map(len, sources), default=0)
    header = [heading_of(COLUMN_FIELDS[name]) for name in names]
    header += [heading_of(COLUMN_FIELDS["loads"], part + 1) for part in range(load_columns)]
    header += [heading_of(COLUMN_FIELDS["load_sources"], part + 1) for part in range(source_columns)]
    rows = (
        [
            *(_cell(values.get(name)) for name in names),
            *_padded(load_parts, load_columns),
            *_padded(source_parts, source_columns),
            *entry.results,
        ]
        for entry, values, load_parts, source_parts in zip(entries, flat, loads, sources, strict=True)
    )
    return [*header, *RESULT_HEADINGS], rows


def _padded(parts: list[str], count: int) -> list[str | None]:
    return [*parts, *[None] * (count - len(parts))]


def _flat(values: Mapping[str, Any]) -> Mapping[str, Any]:
    """The flat form, but with numbers left as numbers."""
    if not is_plate(values):
        return values
    members = {
        column: values[name].get(key)
        for name, columns in MEMBERS.items()
        if isinstance(values.get(name), Mapping)
        for key, column in columns.items()
    }
    typed = {**values, **members}
    return {
        name: typed[name] if isinstance(typed.get(name), int | float) else text
        for name, text in to_flat(values).items()
    }


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return value[:_LONGEST_PART] if isinstance(value, str) else value


def _json_in_parts(text: str) -> list[str]:
    """Each cut is between two letters or digits, as the reader trims a cell and may take its first sign off."""
    parts = []
    while len(text) > _LONGEST_PART:
        found = re.match(r".*[a-z0-9](?=[a-z0-9])", text[:_LONGEST_PART], re.DOTALL)
        cut = found.end() if found else _LONGEST_PART
        parts.append(text[:cut])
        text = text[cut:]
    return [*parts, text] if text else parts


def _in_parts(text: object) -> list[str]:
    parts, rest = [], str(text)
    while len(rest) > _LONGEST_PART:
        cut = rest.rfind("\n", 1, _LONGEST_PART)
        cut = cut if cut > 0 else _LONGEST_PART
        parts.append(rest[:cut])
        rest = rest[cut:].removeprefix("\n")
    return [*parts, rest] if rest else parts
