"""Finds, in what a request sends, a character that no database can store."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from django.conf import settings
from django.http import HttpRequest

# PostgreSQL stores no NUL, and half of a surrogate pair is not text in any encoding.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


def storable(text: str) -> str:
    return _UNSTORABLE.sub("", text)


def fault_in_form(request: HttpRequest) -> str | None:
    """A sentence that names the place and the character. The address and the sign-in cookie are searched too."""
    return _first_fault(_texts(request))


def fault_in_json(body: bytes) -> str | None:
    """It may parse the body, so ask only once the sender is known."""
    return _first_fault(_json_texts(body))


def _first_fault(texts: Iterable[tuple[str, str]]) -> str | None:
    for label, value in texts:
        if found := _UNSTORABLE.search(value):
            return (
                f"{storable(label)[:200]} holds an invisible character (U+{ord(found[0]):04X}) that cannot be stored."
            )
    return None


def _texts(request: HttpRequest) -> Iterator[tuple[str, str]]:
    yield "The address", request.path
    for name, value in request.COOKIES.items():
        if name == settings.SESSION_COOKIE_NAME:
            yield "The sign-in cookie", value
    for fields in (request.GET, request.POST):
        for name, values in fields.lists():
            yield f"The field “{name}”", name + "".join(values)


def _json_texts(body: bytes) -> Iterator[tuple[str, str]]:
    # Valid JSON in UTF-8 has to escape a NUL, and spells a surrogate by an escape or with the byte ED.
    if not re.search(rb"\\u(0000|[dD][89a-fA-F])|\xed[\xa0-\xbf]|\x00", body):
        return
    try:
        waiting: list[tuple[str, Any]] = [("body", json.loads(body))]
    except (ValueError, RecursionError):
        return
    while waiting:
        name, value = waiting.pop()
        if isinstance(value, dict):
            waiting += value.items()
        elif isinstance(value, list):
            waiting += ((name, item) for item in value)
        yield f"The field “{name}”", name + (value if isinstance(value, str) else "")
