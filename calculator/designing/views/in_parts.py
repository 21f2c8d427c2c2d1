"""A page that is sent in parts as a long search goes on. A browser shows each as it comes, with no script."""

import logging
from collections.abc import Iterator

from django.http import HttpRequest, StreamingHttpResponse
from django.template.loader import render_to_string

from calculator.engine import Json

logger = logging.getLogger(__name__)

BETWEEN_PARTS = "<!--part-->"
"""A template has this where the parts go. select.js finds by it how much of an answer is whole."""


def page_in_parts(request: HttpRequest, template: str, context: Json, parts: Iterator[str]) -> StreamingHttpResponse:
    before, _, after = render_to_string(template, context | {"in_parts": True}, request).partition(BETWEEN_PARTS)
    return in_parts(parts, before=before, after=after)


def in_parts(parts: Iterator[str], *, before: str = "", after: str = "") -> StreamingHttpResponse:
    def all_parts() -> Iterator[str]:
        yield before
        try:
            for part in parts:
                yield part + BETWEEN_PARTS
        except Exception:
            # It is too late for an error page.
            logger.exception("A search stopped before its end.")
            yield render_to_string("select/_search_stopped.html")
        yield after

    # nginx would hold the parts back until it had them all.
    return StreamingHttpResponse(all_parts(), headers={"X-Accel-Buffering": "no"})
