"""JSON schemas, made from the fields' declarations. They only describe: the engine's reader judges."""

from collections.abc import Iterable, Mapping

from calculator.engine.core.fields import Field
from calculator.engine.core.kind import Kind
from calculator.engine.core.lines import Json

_TYPES = {"number": "number", "whole": "integer", "flag": "boolean", "choice": "string", "text": "string"}


def object_schema(properties: Json, *, required: Iterable[str]) -> Json:
    return {"type": "object", "properties": properties, "required": list(required), "additionalProperties": False}


def field_schemas(fields: Mapping[str, Field]) -> Json:
    return {name: field_schema(field) for name, field in fields.items()}


def field_schema(field: Field) -> Json:
    sentences = [field.help]
    if field.unit:
        sentences.append(f"In {field.unit}.")
    if field.if_empty:
        sentences.append(f"Left out: {field.if_empty.lower()}.")
    schema: Json = {"type": _TYPES[field.kind], "title": field.label, "description": " ".join(sentences)}
    if field.bounds:
        schema["minimum"], schema["maximum"] = field.bounds
    if field.choices:
        schema["enum"] = list(field.choices)
    return schema


def case_properties(kind: Kind) -> Json:
    nested = kind.nested_schema()
    plain = {name: field for name, field in kind.fields.items() if kind.json_key(name) not in nested}
    return field_schemas(plain) | nested
