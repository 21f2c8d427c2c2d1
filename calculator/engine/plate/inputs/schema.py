"""The JSON schema of a plate's objects and lists."""

from calculator.engine.core.lines import Json
from calculator.engine.core.schema import field_schema, field_schemas, object_schema
from calculator.engine.plate.inputs.fields import (
    COMPONENTS,
    COORDINATES,
    LOAD_OPTIONS,
    MAX_ANCHORS,
    MAX_LOADS,
    MAX_SOURCES,
    MEMBERS,
    PLATE_FIELDS,
    REQUIRED_MEMBERS,
    UNFACTORED,
    UNFACTORED_OPTIONS,
)
from calculator.engine.plate.inputs.values import RARE_SOURCE_KEYS, LoadSource


def nested_schema() -> Json:
    members = {
        name: field_schemas({key: PLATE_FIELDS[flat] for key, flat in keys.items()}) for name, keys in MEMBERS.items()
    }
    point = {"type": "array", "items": field_schema(COORDINATES["x"]), "minItems": 2, "maxItems": 2}
    options = field_schemas(LOAD_OPTIONS)
    options["sustained"]["type"] = ["number", "boolean"]
    components = field_schemas(COMPONENTS)
    components["Mz"] = components["T"] | {"description": "Another name for T."}
    unfactored = object_schema(
        {"name": {"type": "string"}, **components, **field_schemas(UNFACTORED_OPTIONS)},
        required=["name", "action"],
    )
    load = object_schema({"name": {"type": "string"}, **components, **options}, required=["name"])
    return {
        **{name: object_schema(keys, required=REQUIRED_MEMBERS[name]) for name, keys in members.items()},
        "positions": {"type": "array", "items": point, "maxItems": MAX_ANCHORS, "description": "Each [x, y]."},
        "loads": {
            "type": "array",
            "items": load,
            "maxItems": MAX_LOADS,
            "description": f"Factored. A plate needs these, {UNFACTORED} or both.",
        },
        UNFACTORED: {
            "type": "array",
            "items": unfactored,
            "maxItems": MAX_LOADS,
            "description": "Checked in the combinations of AS/NZS 1170.0.",
        },
        "load_sources": _load_sources(),
    }


def _load_sources() -> Json:
    texts = {name: {"type": "string"} for name in LoadSource._fields if name != "warnings"}
    required = [name for name in texts if name not in RARE_SOURCE_KEYS]
    source = object_schema(texts | {"warnings": {"type": "array", "items": {"type": "string"}}}, required=required)
    return {"type": "array", "items": source, "maxItems": MAX_SOURCES, "description": PLATE_FIELDS["load_sources"].help}
