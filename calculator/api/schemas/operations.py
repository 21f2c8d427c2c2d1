"""What the OpenAPI document says of bodies and answers that django-ninja does not itself read or write."""

from typing import Any

from ninja import Query
from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from calculator.api.schemas import site_work
from calculator.api.schemas.cases import ANY_CASE, case_schemas, reference, with_each_kind
from calculator.api.schemas.records import EntryChange, Error, NewEntry, NewProject, ProjectChange
from calculator.engine import Json


def gives_file(media_type: str) -> Json:
    return {"responses": {200: {"content": {media_type: {"schema": {"type": "string", "format": "binary"}}}}}}


PDF = gives_file("application/pdf")
BRIEF: Any = Query(False, description="Page one alone, marked as a summary.")
_HELD = {
    "case": ANY_CASE,
    "result": {"anyOf": [reference("RowResult"), reference("PlateResult")], "description": "With its working."},
}
_ERROR = {
    "description": "An error: 400 unreadable, 401 no valid token, 403 not allowed, 404 no such record, "
    "409 a conflict, 413 past a limit, 422 a bad field.",
    "content": {"application/json": {"schema": reference("Error")}},
}


def takes(shape: Json | type[BaseModel], examples: Json) -> Json:
    schema = shape if isinstance(shape, dict) else reference(shape.__name__)
    content = {"schema": schema, "examples": {name: {"value": value} for name, value in examples.items()}}
    return {"requestBody": {"required": True, "content": {"application/json": content}}}


def one_or_many(shape: Json, max_items: int) -> Json:
    return {"anyOf": [*shape["anyOf"], {"type": "array", "items": shape, "maxItems": max_items}]}


def completed(document: Json) -> Json:
    """Adds the schemas that ``takes`` refers to, and the error that any route may give."""
    shapes = (NewProject, ProjectChange, NewEntry, EntryChange, Error, *site_work.BODIES)
    models: list[Any] = [(shape, "validation") for shape in shapes]
    bodies = models_json_schema(models, ref_template="#/components/schemas/{model}")[1]["$defs"]
    schemas = document["components"]["schemas"] = case_schemas() | document["components"]["schemas"] | bodies
    schemas.pop("Input", None)  # The paging parameters, which each list already spells out.
    # Pydantic cannot refer to a schema that it did not make.
    for schema in schemas.values():
        properties = schema.get("properties", {})
        properties.update({name: shape for name, shape in _HELD.items() if name in properties})
    for operations in document["paths"].values():
        for operation in operations.values():
            operation["responses"]["4XX"] = _ERROR
    return {key: with_each_kind(value) for key, value in document.items()}
