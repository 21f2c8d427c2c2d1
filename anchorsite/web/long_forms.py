"""Reads a long URL-encoded form as Django would, in a few times its length of memory.

Python undoes all of a value's escapes at once, with an object for each: 160 MB for a form of 2 MB.
"""

import re
from urllib.parse import unquote_to_bytes

from django.conf import settings
from django.core.exceptions import TooManyFieldsSent
from django.http import QueryDict

# Each ends just before a %, so that no escape is cut in two.
_PIECE = re.compile(rb".{1,10000}[^%]*", re.DOTALL)


def read_long_form(body: bytes) -> QueryDict:
    if body.count(b"&") >= settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:
        raise TooManyFieldsSent
    form = QueryDict(mutable=True)
    for field in filter(None, body.replace(b"+", b" ").split(b"&")):
        name, _, value = field.partition(b"=")
        form.appendlist(_unescaped(name), _unescaped(value))
    return form


def _unescaped(text: bytes) -> str:
    return b"".join(map(unquote_to_bytes, _PIECE.findall(text))).decode(errors="replace")
