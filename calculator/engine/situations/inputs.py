"""Reads a situation from JSON, and turns it into the texts of its fields and back."""

import json
from collections.abc import Mapping
from typing import Any

from calculator.engine.core.case import Problem, storable, within_bounds
from calculator.engine.core.display import listed
from calculator.engine.core.flat import as_text, is_blank
from calculator.engine.core.lines import Json
from calculator.engine.core.parsing import UnreadableError, quoted
from calculator.engine.core.schema import field_schemas, object_schema
from calculator.engine.situations.situation import KEY, Situation, Values, fault

SITUATIONS: dict[str, Situation] = {}


def type_of(raw: object) -> str | None:
    named = raw.get("type") if isinstance(raw, Mapping) else None
    return named if isinstance(named, str) and named in SITUATIONS else None


def read_situation(situation: Situation, raw: object) -> tuple[Values, list[Problem]]:
    """The values that could be read, and what is wrong with the rest."""
    try:
        given = _by_key(situation, raw)
    except UnreadableError as cause:
        return {}, [Problem(KEY, storable(f"Situation: {cause}"))]
    values = {}
    problems = []
    for key, declared in situation.fields.items():
        if not is_blank(given.get(key)):
            try:
                values[key] = within_bounds(declared, declared.parse(given[key]))
            except UnreadableError as cause:
                problems.append(fault(declared, storable(cause)))
        elif key in situation.required:
            problems.append(fault(declared, "is required.", missing=True))
    named = {problem.part for problem in problems}
    return values, problems + [problem for problem in situation.faults(values) if problem.part not in named]


def _by_key(situation: Situation, raw: object) -> Mapping[str, object]:
    if not isinstance(raw, Mapping) or type_of(raw) != situation.type:
        raise UnreadableError(f"give an object whose “type” is {listed(SITUATIONS)}.")
    given = situation.unnested({key: value for key, value in raw.items() if key != "type"})
    for key in given:
        if key not in situation.fields:
            keys = listed(situation_schema(situation)["properties"], "and")
            raise UnreadableError(f"{quoted(key)} is no key of this situation, which has {keys}.")
    return given


def situation_json(situation: Situation, values: Values) -> Json:
    return {"type": situation.type, **situation.nested({key: as_lists(value) for key, value in values.items()})}


def as_lists(value: Any) -> Any:
    return [as_lists(item) for item in value] if isinstance(value, tuple) else value


def situation_to_flat(situation: Situation, raw: object) -> dict[str, str]:
    try:
        given = _by_key(situation, raw)
    except UnreadableError:
        # A value of the wrong shape is kept whole, as JSON text in one of the fields.
        return {situation.names[situation.defining_key]: as_text({KEY: raw})}
    return {situation.names[key]: _text(value) for key, value in given.items() if not is_blank(value)}


def _text(value: object) -> str:
    """A point is ``x, y``, and a list of them has one on each line."""
    if isinstance(value, list | tuple) and value:
        if _is_point(value):
            return ", ".join(map(as_text, value))
        if all(map(_is_point, value)):
            return "\n".join(map(_text, value))
    return as_text(value)


def _is_point(value: object) -> bool:
    return isinstance(value, list | tuple) and len(value) == 2 and all(type(part) in (int, float) for part in value)


def situation_from_flat(situation: Situation, flat: Mapping[str, object]) -> object:
    """The situation's JSON. Values that can be read are, and the rest stay as typed, to refuse the case."""
    given = {key: flat[name] for key, name in situation.names.items() if not is_blank(flat.get(name))}
    if len(given) == 1 and (whole := _kept_whole(given.get(situation.defining_key))):
        return whole[KEY]
    return situation_json(situation, {key: _read_if_sound(situation, key, raw) for key, raw in given.items()})


def _kept_whole(text: object) -> Json | None:
    if not isinstance(text, str) or not text.startswith(f'{{"{KEY}":'):
        return None
    try:
        return dict(json.loads(text))
    except (ValueError, RecursionError):
        return None


def _read_if_sound(situation: Situation, key: str, raw: object) -> object:
    try:
        return situation.fields[key].parse(raw)
    except UnreadableError:
        return raw


def situation_schema(situation: Situation) -> Json:
    properties = {"type": {"type": "string", "enum": [situation.type]}}
    properties |= situation.schema(field_schemas(situation.fields))
    required = ("type", *situation.required)
    return object_schema(properties, required=required) | {"description": situation.description}
