"""Keeps a sheet's first page whole, however many inputs and cautions it has."""

from collections.abc import Callable
from typing import Any

# The ids and comments of templates/sheet/page_one.html.
_PREFIX = "page-one-"
_DRAWING = "page-one-drawing"
_END = "page-one-end"
_AROUND_DRAWING = "<!--drawing-->"
_AFTER_END = "<!--page one ends-->"

# A4 and its margins in print.css, in CSS pixels.
_MM = 96 / 25.4
_WIDTH = 210 * _MM
_HEIGHT = 297 * _MM
_TOP = 17 * _MM
_BOTTOM = 15 * _MM
_SPARE = 3 * _MM

_LEAST_SCALE = 0.8
"""Of the drawing. Below it, dimensions are hard to read."""

_MOST_ENLARGED = 2.5

LayOut = Callable[[str, str], Any]
"""Gives WeasyPrint's document of some HTML, under one more stylesheet."""


def with_page_one_whole(html: str, lay_out: LayOut) -> Any:
    """The drawing gives up the room that is lacking, or else moves to the next page. Other documents pass through."""
    document = lay_out(html, "")
    scale = _scale_to_fit(document.pages)
    if scale == 1:
        return document
    if scale >= _LEAST_SCALE:
        return lay_out(html, _scaled_drawing(document.pages, scale))
    before, drawing, after = html.split(_AROUND_DRAWING)
    return lay_out(before + after.replace(_AFTER_END, drawing), "")


def on_one_page(html: str, lay_out: LayOut) -> tuple[Any, float]:
    """Where a smaller drawing is not enough, all is set on a larger page. The zoom brings that back to A4."""
    document = lay_out(html, "")
    smaller = ""
    if (scale := _scale_to_fit(document.pages)) < 1:
        smaller = _scaled_drawing(document.pages, max(scale, _LEAST_SCALE))
        document = lay_out(html, smaller)
    larger = 1.0
    while len(document.pages) > 1 and larger < _MOST_ENLARGED:
        larger *= 1.05 if len(document.pages) == 2 else 1.3
        document = lay_out(html, f"{smaller} @page {{ size: {_WIDTH * larger}px {_HEIGHT * larger}px !important }}")
    return document, 1 / larger


def _scale_to_fit(pages: list[Any]) -> float:
    first = pages[0].anchors
    if _END in first or _DRAWING not in first:
        return 1
    if _END not in pages[1].anchors:
        return 0
    free = _HEIGHT - _BOTTOM - max(bottom for name, (*_, bottom) in first.items() if name.startswith(_PREFIX))
    *_, end = pages[1].anchors[_END]
    lacking = max(end - _TOP - free, 0) + _SPARE
    return 1 - lacking / _drawing_height(pages)


def _drawing_height(pages: list[Any]) -> float:
    _, top, _, bottom = pages[0].anchors[_DRAWING]
    return bottom - top


def _scaled_drawing(pages: list[Any], scale: float) -> str:
    freed = (1 - scale) * _drawing_height(pages)
    return f"#{_DRAWING} {{ transform: scale({scale}); transform-origin: top; margin-bottom: -{freed}px }}"
