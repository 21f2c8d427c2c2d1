"""JSON schemas of a case, made from its fields' declarations. They only describe: the engine's reader judges."""

from collections.abc import Iterable, Mapping

from calculator.engine.core.fields import FIELDS, Field
from calculator.engine.core.lines import Json
from calculator.engine.plate.inputs import fields as plate
from calculator.engine.plate.inputs.values import LoadSource
from calculator.engine.search.filters import FILTERS
from calculator.engine.search.option import CHOSEN
from calculator.files.headings import DETAILS

_TYPES = {"number": "number", "whole": "integer", "flag": "boolean", "choice": "string", "text": "string"}
_ALWAYS_REQUIRED = ("product", "size", "concrete_strength", "member_thickness")

_CONCRETE = {"concrete_strength": 32, "cracked": True, "member_thickness": 250}
_ANCHOR = {"product": "reo502-xtrem", "size": "M16", "depth": 125}
_ROW = {"edge": 150, "tension": 10, "shear": 5}
_PLATE = {
    "plate": {"width": 300, "length": 240, "thickness": 20},
    "positions": [[-100, -75], [100, -75], [-100, 75], [100, 75]],
    "edges": {"right": 260},
    "loads": [{"name": "0.9G+Wu", "N": 12, "Vx": 4, "Mx": 2}],
}
EXAMPLES = {
    "Row": {"mark": "A1", **_ANCHOR, **_CONCRETE, **_ROW},
    "Plate": {"mark": "P1", **_ANCHOR, **_CONCRETE, **_PLATE},
}
SELECT_EXAMPLES = {"Row": {**_CONCRETE, **_ROW, "country": "AU"}, "Plate": {**_CONCRETE, **_PLATE, "kind": "stud"}}


def reference(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


ANY_CASE: Json = {"anyOf": [reference("RowCase"), reference("PlateCase")]}
ANY_SEARCH: Json = {"anyOf": [reference("RowSearch"), reference("PlateSearch")]}


def case_schemas() -> Json:
    kinds = {
        "Row": ("One anchor, or a straight row of equal anchors, with loads per anchor.", _properties(FIELDS), ()),
        "Plate": ("Equal anchors under a rigid plate.", _plate_properties(), ("plate", "positions", "loads")),
    }
    schemas = {}
    for kind, (description, own, own_required) in kinds.items():
        properties, required = own | _properties(DETAILS), (*_ALWAYS_REQUIRED, *own_required)
        schemas[f"{kind}Case"] = _object(properties, required) | {"description": description}
        schemas[f"{kind}Search"] = _object(properties | _properties(FILTERS), (n for n in required if n not in CHOSEN))
    return schemas


def _plate_properties() -> Json:
    members = {
        name: _properties({key: plate.PLATE_FIELDS[flat] for key, flat in keys.items()})
        for name, keys in plate.MEMBERS.items()
    }
    point = {"type": "array", "items": _property(plate.COORDINATES["x"]), "minItems": 2, "maxItems": 2}
    load = _object({"name": {"type": "string"}, **_properties(plate.COMPONENTS)}, ["name"])
    return _properties(plate.SHARED_FIELDS) | {
        "plate": _object(members["plate"], members["plate"]),
        "positions": {"type": "array", "items": point, "maxItems": plate.MOST_ANCHORS, "description": "Each [x, y]."},
        "edges": _object(members["edges"], ()),
        "standoff": _object(members["standoff"], members["standoff"]),
        "dense_reinforcement": _property(plate.PLATE_FIELDS["dense_reinforcement"]),
        "loads": {"type": "array", "items": load, "maxItems": plate.MOST_LOADS, "description": "Factored."},
        "load_sources": _load_sources(),
    }


def _load_sources() -> Json:
    texts = {name: {"type": "string"} for name in LoadSource._fields if name != "warnings"}
    source = _object(texts | {"warnings": {"type": "array", "items": {"type": "string"}}}, texts)
    description = plate.PLATE_FIELDS["load_sources"].help
    return {"type": "array", "items": source, "maxItems": plate.MAX_SOURCES, "description": description}


def _object(properties: Json, required: Iterable[str]) -> Json:
    return {"type": "object", "properties": properties, "required": list(required), "additionalProperties": False}


def _properties(fields: Mapping[str, Field]) -> Json:
    return {name: _property(field) for name, field in fields.items()}


def _property(field: Field) -> Json:
    sentences = [
        field.help,
        field.unit and f"In {field.unit}.",
        field.if_empty and f"Left out: {field.if_empty.lower()}.",
    ]
    schema: Json = {"type": _TYPES[field.kind], "title": field.label, "description": " ".join(filter(None, sentences))}
    if field.bounds:
        schema["minimum"], schema["maximum"] = field.bounds
    if field.choices:
        schema["enum"] = list(field.choices)
    return schema
