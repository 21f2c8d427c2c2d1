"""What an edit changed, with old and new values in words, as the history keeps it."""

import json
from collections.abc import Mapping
from typing import Any, TypedDict

from calculator.details import DETAIL_FIELDS
from calculator.engine import COMPONENTS, KINDS, LOAD_OPTIONS, all_fields, exact, kind_of, shortened
from catalogue.sheet import COUNTRIES, Catalogue

MAX_LOAD_CASES = 20
MAX_CHANGES = 60
"""More than a case has fields, but a refused case can hold any number of unknown ones."""
MAX_VALUE_LENGTH = 2000

_PROJECT_LABELS = {"name": "Project name", "number": "Project number", "site": "Site address"}


class FieldChange(TypedDict):
    """A value that was not given is an empty text."""

    label: str
    old: str
    new: str


def describe_changes(old: Mapping[str, Any], new: Mapping[str, Any], catalogue: Catalogue) -> list[FieldChange]:
    """For a case's JSON with its entry's details, or a project's details with its defaults."""
    old = _flatten(old)
    new = _flatten(new)
    changes = []
    for name in {**new, **old}:
        old_value = old.get(name)
        new_value = new.get(name)
        if old_value == new_value:
            continue
        if _holds_load_cases(name) and _are_load_cases(old_value) and _are_load_cases(new_value):
            changes += _load_case_changes(old_value or [], new_value or [])
        else:
            old_text = _show(name, old_value, catalogue)
            new_text = _show(name, new_value, catalogue)
            changes.append(FieldChange(label=_label(name), old=old_text, new=new_text))
    return changes[:MAX_CHANGES]


def forces_in_words(load: Mapping[str, Any]) -> str:
    forces = [f"{name} {field.show(load[name])}" for name, field in COMPONENTS.items() if load.get(name)]
    return ", ".join(forces) or "No load"


def _load_in_words(load: Mapping[str, Any]) -> str:
    """With all that it says of itself, as to leave a value out is not the same as to give it."""
    words = [forces_in_words(load)]
    if load.get("action"):
        words.insert(0, f"Unfactored {load['action']}")
    if load.get("support"):
        words.append(f"support {load['support']}")
    if load.get("seismic") is not None:
        words.append("earthquake" if load["seismic"] else "static")
    if load.get("sustained") is not None:
        words.append(f"sustained {exact(load['sustained'])}")
    return ", ".join(words)


def _flatten(values: Mapping[str, Any]) -> dict[str, Any]:
    """Gives each member of an object, such as a plate's width, the name of its own field."""
    members = {name: fields for kind in KINDS.values() for name, fields in kind.members.items()}
    flat: dict[str, Any] = {}
    for name, value in kind_of(values).opened(values).items():
        if name in members and isinstance(value, Mapping) and value.keys() <= members[name].keys():
            flat |= {members[name][key]: member for key, member in value.items()}
        else:
            flat[name] = value
    return flat


def _label(name: str) -> str:
    for kind in KINDS.values():
        if name in kind.key_labels:
            return kind.key_labels[name]
    if field := all_fields().get(name) or DETAIL_FIELDS.get(name):
        return field.label
    return _PROJECT_LABELS.get(name) or name.replace("_", " ").capitalize()


def _show(name: str, value: Any, catalogue: Catalogue) -> str:
    """A refused case keeps what could not be read, so a value may be of any shape."""
    if value is None:
        return ""
    if name == "product" and isinstance(value, str) and value in catalogue.sheets:
        return catalogue.sheets[value].title
    if name == "country" and isinstance(value, str):
        return COUNTRIES.get(value, value)[:MAX_VALUE_LENGTH]
    return shortened(_in_words(name, value), MAX_VALUE_LENGTH)


def _in_words(name: str, value: Any) -> str:
    if _holds_load_cases(name) and _are_load_cases(value):
        return _count_load_cases(len(value))
    for kind in KINDS.values():
        if (text := kind.value_in_words(name, value)) is not None:
            return text
    if isinstance(value, list | dict):
        return json.dumps(value, ensure_ascii=False)
    if name == "orientation" and isinstance(value, str):
        return DETAIL_FIELDS[name].show(value)
    field = all_fields().get(name)
    return field.show(value) if field else str(value)


def _holds_load_cases(name: str) -> bool:
    return any(name in kind.load_fields for kind in KINDS.values() if kind.load_cases_key)


def _are_load_cases(value: Any) -> bool:
    return value is None or (isinstance(value, list) and all(map(_is_load_case, value)))


def _is_load_case(load: Any) -> bool:
    if not isinstance(load, dict) or not isinstance(load.get("name"), str):
        return False
    return all(isinstance(load.get(key, 0), int | float) for key in (*COMPONENTS, *LOAD_OPTIONS))


def _load_case_changes(old: list[dict[str, Any]], new: list[dict[str, Any]]) -> list[FieldChange]:
    old_forces = {load["name"]: _load_in_words(load) for load in old}
    new_forces = {load["name"]: _load_in_words(load) for load in new}
    changed = [name for name in {**old_forces, **new_forces} if old_forces.get(name) != new_forces.get(name)]
    changes = [
        FieldChange(label=f"Load case “{name}”", old=old_forces.get(name, ""), new=new_forces.get(name, ""))
        for name in changed[:MAX_LOAD_CASES]
    ]
    if len(changed) > MAX_LOAD_CASES:
        label = f"Load cases, of which {len(changed) - MAX_LOAD_CASES:,} more changed"
        changes.append(FieldChange(label=label, old=_count_load_cases(len(old)), new=_count_load_cases(len(new))))
    return changes


def _count_load_cases(count: int) -> str:
    return "1 load case" if count == 1 else f"{count:,} load cases"
