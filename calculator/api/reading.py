"""Reads a request's body with the reader of JSON files, so that a case means the same in both."""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import pydantic
from django.http import HttpRequest
from ninja.errors import HttpError

from calculator.api.errors import refusal_of
from calculator.engine import SituationKind, kind_of, load_count
from calculator.errors import RefusedError
from calculator.files.json_cases import read_json
from calculator.files.limits import UnreadableFileError
from calculator.files.rows import CaseFile, Row
from calculator.files.text import decode

Body = TypeVar("Body", bound=pydantic.BaseModel)

MAX_SPACING_SEARCHES = 100
"""Each takes as long as a hundred load cases."""


@dataclass(frozen=True, slots=True)
class Limits:
    """How much one request may ask, so that no script holds a thread of the server for long."""

    cases: int
    load_cases: int

    def __str__(self) -> str:
        return (
            f"A list holds up to {self.cases:,} cases, whose plates have up to {self.load_cases:,} load cases in all."
        )


def read_rows(request: HttpRequest, limits: Limits, *, extra_keys: Collection[str] = ()) -> tuple[list[Row], bool]:
    """The cases, and whether they came as a list."""
    file, is_list = _parsed(request, extra_keys)
    if len(file) > limits.cases:
        raise HttpError(413, f"{len(file):,} cases are more than the limit of {limits.cases:,} in one request.")
    rows = list(file)
    kinds = (kind_of(row.values) for row in rows)
    if sum(isinstance(kind, SituationKind) and bool(kind.situation.spacing) for kind in kinds) > MAX_SPACING_SEARCHES:
        raise HttpError(413, f"There are more than the limit of {MAX_SPACING_SEARCHES} barriers and ledgers.")
    load_cases = 0
    for row in rows:
        if kind_of(row.values).load_cases_key:
            load_cases += load_count(row.case())
        if load_cases > limits.load_cases:
            raise HttpError(413, f"The plates have more than the limit of {limits.load_cases:,} load cases in all.")
    return rows, is_list


def read_row(request: HttpRequest) -> Row:
    file, is_list = _parsed(request)
    if is_list:
        raise HttpError(400, "The body must be one JSON object, not a list.")
    return next(iter(file))


def read_body(request: HttpRequest, shape: type[Body]) -> Body:
    row = _faultless(read_row(request))
    try:
        return shape.model_validate(row.values | row.details)
    except pydantic.ValidationError as faults:
        raise refusal_of(faults.errors()[0]) from None


def read_nested_case(values: Mapping[str, Any]) -> Row:
    return _faultless(next(iter(read_json(json.dumps(values)))))


def _faultless(row: Row) -> Row:
    """A record cannot keep both values of a key that is given twice, so none is saved."""
    if row.problems:
        raise RefusedError(row.problems[0].message, field=row.problems[0].field or "body")
    return row


def _parsed(request: HttpRequest, extra_keys: Collection[str] = ()) -> tuple[CaseFile, bool]:
    if request.content_type == "multipart/form-data":
        raise HttpError(415, "Send JSON as the body itself, not as a form.")
    if not request.body:
        raise HttpError(400, "The body is empty. Send JSON.")
    try:
        text = decode(request.body)
    except UnreadableFileError:
        raise HttpError(400, "The body is not JSON text.") from None
    try:
        return read_json(text, extra_keys=extra_keys), text.lstrip().startswith("[")
    except UnreadableFileError as cause:
        raise HttpError(400, str(cause).replace("The file", "The body")) from None
