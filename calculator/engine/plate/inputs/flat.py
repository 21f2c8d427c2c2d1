"""A plate case as flat text fields, for forms and schedule columns."""

import json
from collections.abc import Callable, Mapping
from typing import Any

from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.fields import COMPONENTS, MEMBERS, PLATE_FIELDS, SHARED_FIELDS
from calculator.engine.plate.inputs.values import is_blank

__all__ = ["CASE_FIELD", "PLATE_FIELDS", "SHARED_FIELDS", "from_flat", "to_flat"]

CASE_FIELD: Mapping[str, str] = {name: name for name in PLATE_FIELDS} | {
    flat: name for name, members in MEMBERS.items() for flat in members.values()
}
"""For each flat field, the field of the case that its problems are reported under."""
_LISTS = ("positions", "loads", "load_sources")


def to_flat(case: Mapping[str, object]) -> dict[str, str]:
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
            flat[name] = _text(value)
    return flat


def from_flat(values: Mapping[str, object]) -> dict[str, Any]:
    """The case's JSON. Empty fields are left out, and what cannot be read is kept as typed, to refuse the case."""
    nested: dict[str, Any] = {
        name: _structure_in(value) if name in _LISTS else value
        for name, value in values.items()
        if not is_blank(value) and not (name in PLATE_FIELDS and CASE_FIELD[name] in MEMBERS)
    }
    for name, members in MEMBERS.items():
        given = {key: values[flat] for key, flat in members.items() if not is_blank(values.get(flat))}
        if str(given.get("type", "")).strip().lower() == "none":
            del given["type"]
        whole = _structure_in(*given.values()) if len(given) == 1 else None
        if isinstance(whole, dict | list):
            nested[name] = whole
        elif given:
            # The object and its flat fields at once: neither may be passed over.
            nested[name] = given | ({name: nested[name]} if name in nested else {})
    return PlateCase.from_json(nested).as_json()


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return json.dumps(value, ensure_ascii=False, default=str)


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
        return {members[key]: _text(member) for key, member in value.items() if not is_blank(member)}
    return {next(iter(members.values())): _text(value if isinstance(value, Mapping | list) else [value])}


def _as_lines(name: str, items: list[Any] | tuple[Any, ...]) -> str:
    lines = [_LINE_WRITERS[name](item) for item in items]
    return "\n".join(filter(None, lines)) if all(lines) else _text(items)


def _position_line(pair: object) -> str | None:
    if isinstance(pair, list | tuple) and len(pair) == 2 and all(isinstance(part, int | float) for part in pair):
        return ", ".join(map(_text, pair))
    return None


def _load_line(load: object) -> str | None:
    keys = ("name", *COMPONENTS)
    if not isinstance(load, Mapping) or not load.keys() <= set(keys) or is_blank(load.get("name")):
        return None
    name, *components = (load.get(key) for key in keys)
    is_plain = isinstance(name, str) and not set(name) & set("\r\n")
    if not is_plain or not all(part is None or isinstance(part, int | float) for part in components):
        return None
    cell = '"' + str(name).replace('"', '""') + '"' if set(str(name)) & set(',;\t"') else str(name)
    return ", ".join([cell, *("" if part is None else _text(part) for part in components)]).rstrip()


_LINE_WRITERS: Mapping[str, Callable[[object], str | None]] = {"positions": _position_line, "loads": _load_line}
