"""A plate case as flat text fields, for forms and schedule columns."""

import json
from collections.abc import Callable, Mapping
from typing import Any

from calculator.engine.core.flat import as_text, is_blank
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.fields import (
    COMPONENTS,
    LOAD_OPTIONS,
    MEMBERS,
    PLATE_FIELDS,
    UNFACTORED,
    UNFACTORED_OPTIONS,
)
from calculator.engine.plate.inputs.values import with_torsion

CASE_FIELD: Mapping[str, str] = {name: name for name in PLATE_FIELDS} | {
    flat: name for name, members in MEMBERS.items() for flat in members.values()
}
"""For each flat field, the field of the case that its problems are reported under."""
_LISTS = ("positions", "loads", UNFACTORED, "load_sources")


def plate_to_flat(case: Mapping[str, object]) -> dict[str, str]:
    """Every value that a case's JSON gives, shared fields too, as text. What was unreadable stays so."""
    flat: dict[str, str] = {}
    for name, value in case.items():
        if is_blank(value):
            continue
        if name in MEMBERS:
            flat |= _member_texts(MEMBERS[name], value)
        elif name in _LINE_WRITERS and isinstance(value, list | tuple):
            flat[name] = _as_lines(name, value)
        else:
            flat[name] = as_text(value)
    return flat


def plate_from_flat(values: Mapping[str, object]) -> dict[str, Any]:
    """The case's JSON. Empty fields are left out, and what cannot be read is kept as typed, to refuse the case."""
    nested: dict[str, Any] = {
        name: _structure_in(value) if name in _LISTS else value
        for name, value in values.items()
        if not is_blank(value) and not (name in PLATE_FIELDS and CASE_FIELD[name] in MEMBERS)
    }
    for name, members in MEMBERS.items():
        given = {key: values[flat] for key, flat in members.items() if not is_blank(values.get(flat))}
        for choice in ("type", "shape"):
            if str(given.get(choice, "")).strip().lower() == "none":
                del given[choice]
        whole = _structure_in(*given.values()) if len(given) == 1 else None
        if isinstance(whole, dict | list):
            nested[name] = whole
        elif given:
            if name in nested:
                # Both the object and its flat fields were given. Keeping both refuses the case, and loses neither.
                given[name] = nested[name]
            nested[name] = given
    return PlateCase.from_json(nested).as_json()


def _structure_in(value: object) -> object:
    """A value of the wrong shape has no flat form, so it travels as JSON text."""
    if isinstance(value, str) and value.lstrip().startswith(("[", "{")):
        try:
            return json.loads(value)
        except (ValueError, RecursionError):
            pass
    return value


def _member_texts(members: Mapping[str, str], value: object) -> dict[str, str]:
    if isinstance(value, Mapping) and value.keys() <= members.keys():
        return {members[key]: as_text(member) for key, member in value.items() if not is_blank(member)}
    # A value of the wrong shape is kept whole, as JSON text in the object's first field.
    first_field = next(iter(members.values()))
    return {first_field: as_text(value if isinstance(value, Mapping | list) else [value])}


def _as_lines(name: str, items: list[Any] | tuple[Any, ...]) -> str:
    lines = [_LINE_WRITERS[name](item) for item in items]
    return "\n".join(filter(None, lines)) if all(lines) else as_text(items)


def _position_line(pair: object) -> str | None:
    if isinstance(pair, list | tuple) and len(pair) == 2 and all(isinstance(part, int | float) for part in pair):
        return ", ".join(map(as_text, pair))
    return None


def _load_line(load: object) -> str | None:
    keys = ("name", *COMPONENTS)
    if isinstance(load, Mapping) and "Mz" in load and "T" not in load:
        load = with_torsion(load)
    if not isinstance(load, Mapping) or not load.keys() <= {*keys, *LOAD_OPTIONS} or is_blank(load.get("name")):
        return None
    name, *components = (load.get(key) for key in keys)
    is_plain = isinstance(name, str) and not set(name) & set("\r\n")
    if not is_plain or not all(part is None or isinstance(part, int | float) for part in components):
        return None
    cells = ["" if part is None else as_text(part) for part in components]
    seismic, sustained = (load.get(key) for key in LOAD_OPTIONS)
    if not isinstance(seismic, bool | None) or not isinstance(sustained, int | float | None):
        return None
    if seismic is not None:
        cells.append("earthquake" if seismic else "static")
    if sustained is not None:
        cells.append(f"sustained {as_text(sustained)}")
    return ", ".join([_as_csv_cell(str(name)), *cells]).rstrip()


def _unfactored_line(load: object) -> str | None:
    if not isinstance(load, Mapping) or load.keys() & LOAD_OPTIONS.keys():
        return None
    action, support = (load.get(key) or "" for key in UNFACTORED_OPTIONS)
    line = _load_line({key: value for key, value in load.items() if key not in UNFACTORED_OPTIONS})
    if line is None or not all(isinstance(text, str) and not set(text) & set("\r\n") for text in (action, support)):
        return None
    name = _as_csv_cell(load["name"])
    ending = f", {_as_csv_cell(f'support {support}')}" if support else ""
    return f"{name}, {_as_csv_cell(action)}{line.removeprefix(name)}{ending}"


def _as_csv_cell(text: str) -> str:
    if not any(char in text for char in ',;\t"'):
        return text
    return '"' + text.replace('"', '""') + '"'


_LINE_WRITERS: Mapping[str, Callable[[object], str | None]] = {
    "positions": _position_line,
    "loads": _load_line,
    UNFACTORED: _unfactored_line,
}
