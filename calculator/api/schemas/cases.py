"""JSON schemas of a case, made from its fields' declarations. They only describe: the engine's reader judges."""

from typing import Any

from calculator.details import DETAIL_FIELDS
from calculator.engine import CHOSEN, FILTERS, KINDS, Json, Kind, case_properties, field_schemas, object_schema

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


# Routes are declared at import, when a kind may not be registered yet. So they hold these stand-ins.
_EACH_CASE = {"each_kind": "Case"}
_EACH_SEARCH = {"each_kind": "Search"}
ANY_CASE: Json = {"anyOf": [_EACH_CASE]}
ANY_SEARCH: Json = {"anyOf": [_EACH_SEARCH]}


def with_each_kind(schema: Any) -> Any:
    """A copy in which each stand-in is replaced by a reference for every kind."""
    if isinstance(schema, dict):
        return {key: with_each_kind(value) for key, value in schema.items()}
    if not isinstance(schema, list):
        return schema
    items = []
    for item in schema:
        if item in (_EACH_CASE, _EACH_SEARCH):
            items += [reference(_schema_name(kind, item["each_kind"])) for kind in KINDS.values()]
        else:
            items.append(with_each_kind(item))
    return items


def case_schemas() -> Json:
    schemas = {}
    for kind in KINDS.values():
        properties = case_properties(kind) | field_schemas(DETAIL_FIELDS)
        required = (*_ALWAYS_REQUIRED, *kind.required)
        case = object_schema(properties, required=required)
        schemas[_schema_name(kind, "Case")] = case | {"description": kind.description}
        schemas[_schema_name(kind, "Search")] = object_schema(
            properties | field_schemas(FILTERS), required=[name for name in required if name not in CHOSEN]
        )
    return schemas


def _schema_name(kind: Kind, ending: str) -> str:
    return kind.name.title().replace("_", "") + ending
