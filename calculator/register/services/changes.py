"""What an edit changed, with old and new values in words, as the history keeps it."""

import json
from collections.abc import Mapping
from typing import Any, TypedDict

from calculator.engine.core.display import exact
from calculator.engine.core.fields import FIELDS
from calculator.engine.plate.inputs.case import LABELS
from calculator.engine.plate.inputs.fields import COMPONENTS, MEMBERS, PLATE_FIELDS
from catalogue.sheet import COUNTRIES
from catalogue.store import load_catalogue

MAX_LOAD_CASES = 20
MAX_CHANGES = 60
"""More than a case has fields, but a refused case can hold any number of unknown ones."""
MAX_VALUE_LENGTH = 2000

_FIELDS = {**FIELDS, **PLATE_FIELDS}
_LABELS = {
    **{name: field.label for name, field in _FIELDS.items()},
    **LABELS,
    "name": "Project name",
    "number": "Project number",
    "site": "Site address",
}


class Change(TypedDict):
    """A value that was not given is an empty text."""

    label: str
    old: str
    new: str


def describe_changes(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[Change]:
    """For a case's JSON with its entry's details, or a project's details with its defaults."""
    old, new = _flatten(old), _flatten(new)
    changes = []
    for name in {**new, **old}:
        old_value, new_value = old.get(name), new.get(name)
        if old_value == new_value:
            continue
        if name == "loads" and _are_load_cases(old_value) and _are_load_cases(new_value):
            changes += _load_case_changes(old_value or [], new_value or [])
        else:
            label = _LABELS.get(name) or name.replace("_", " ").capitalize()
            changes.append(Change(label=label, old=_show(name, old_value), new=_show(name, new_value)))
    return changes[:MAX_CHANGES]


def _flatten(values: Mapping[str, Any]) -> dict[str, Any]:
    """Gives each of a plate's dimensions and edges its own name."""
    flat: dict[str, Any] = {}
    for name, value in values.items():
        if name in MEMBERS and isinstance(value, Mapping) and value.keys() <= MEMBERS[name].keys():
            flat |= {MEMBERS[name][key]: member for key, member in value.items()}
        else:
            flat[name] = value
    return flat


def _show(name: str, value: Any) -> str:
    """A refused case keeps what could not be read, so a value may be of any shape."""
    if value is None:
        return ""
    if name == "product" and isinstance(value, str) and value in load_catalogue().sheets:
        return load_catalogue().sheets[value].title
    if name == "country" and isinstance(value, str):
        return COUNTRIES.get(value, value)[:MAX_VALUE_LENGTH]
    if name == "positions" and isinstance(value, list) and all(map(_is_point, value)):
        text = ", ".join(f"({exact(x)}, {exact(y)})" for x, y in value) + " mm"
    elif name == "loads" and _are_load_cases(value):
        text = _count_load_cases(len(value))
    elif name == "load_sources" and isinstance(value, list) and all(isinstance(source, dict) for source in value):
        text = ", ".join(f"“{source.get('file')}”" for source in value)
    elif isinstance(value, list | dict):
        text = json.dumps(value, ensure_ascii=False)
    elif name in _FIELDS:
        text = _FIELDS[name].show(value)
    else:
        text = str(value)
    return text if len(text) <= MAX_VALUE_LENGTH else text[:MAX_VALUE_LENGTH] + "…"


def _is_point(value: Any) -> bool:
    return isinstance(value, list) and len(value) == 2 and all(isinstance(part, int | float) for part in value)


def _are_load_cases(value: Any) -> bool:
    return value is None or (isinstance(value, list) and all(map(_is_load_case, value)))


def _is_load_case(load: Any) -> bool:
    if not isinstance(load, dict) or not isinstance(load.get("name"), str):
        return False
    return all(isinstance(load.get(component, 0), int | float) for component in COMPONENTS)


def _load_case_changes(old: list[dict[str, Any]], new: list[dict[str, Any]]) -> list[Change]:
    old_forces = {load["name"]: _forces(load) for load in old}
    new_forces = {load["name"]: _forces(load) for load in new}
    changed = [name for name in {**old_forces, **new_forces} if old_forces.get(name) != new_forces.get(name)]
    changes = [
        Change(label=f"Load case “{name}”", old=old_forces.get(name, ""), new=new_forces.get(name, ""))
        for name in changed[:MAX_LOAD_CASES]
    ]
    if len(changed) > MAX_LOAD_CASES:
        label = f"Load cases, of which {len(changed) - MAX_LOAD_CASES:,} more changed"
        changes.append(Change(label=label, old=_count_load_cases(len(old)), new=_count_load_cases(len(new))))
    return changes


def _forces(load: Mapping[str, Any]) -> str:
    forces = [f"{name} {field.show(load[name])}" for name, field in COMPONENTS.items() if load.get(name)]
    return ", ".join(forces) or "No load"


def _count_load_cases(count: int) -> str:
    return "1 load case" if count == 1 else f"{count:,} load cases"
