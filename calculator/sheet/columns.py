"""Columns of a PDF as one run of text, padded with spaces.

WeasyPrint takes about a millisecond over each cell of a table, and no longer over a whole line of text. Its tab stops
are slower than spaces, and are rounded to a pixel.
"""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from html import escape, unescape
from typing import TYPE_CHECKING

from django.utils.html import strip_tags

from calculator.printing.renderer import STATIC

if TYPE_CHECKING:
    from PIL.ImageFont import FreeTypeFont

GUTTER = 0.4
"""The least gap between two columns, in ems."""

_UNITS_IN_AN_EM = 2048
_SIZES = {"sub": 0.75, "sup": 0.75, "b": 1.1}
_MARKED = re.compile(r"<(sub|sup|b)>(.*?)</\1>")
_HAIR_SPACE = "\u200a"


def width_of(text: str) -> float:
    """In ems, in the PDFs' regular type, which is set without kerning."""
    return sum(map(_advance, text))


def width_of_html(html: str) -> float:
    """Of text with subscripts, superscripts and bold. For the last it is an estimate."""
    parts = _MARKED.split(html)
    plain, tags, marked = parts[::3], parts[1::3], parts[2::3]
    own = sum(_SIZES[tag] * width_of(strip_tags(text)) for tag, text in zip(tags, marked, strict=True))
    return own + width_of(unescape("".join(plain)))


def padding(width: float) -> str:
    """Spaces that fill this many ems."""
    spaces, rest = divmod(max(width, 0), width_of(" "))
    return _HAIR_SPACE * round(rest / width_of(_HAIR_SPACE)) + " " * int(spaces)


def aligned(cells: Sequence[str], stops: Sequence[float]) -> str:
    """As HTML. A cell starts at its stop, in ems from the left, or ends there if the stop is negative."""
    line = ""
    for cell, stop in zip(cells, stops, strict=True):
        start = stop if stop >= 0 else -stop - width_of(cell)
        line += padding(max(start - width_of(line), GUTTER if line else 0)) + cell
    return escape(line)


@lru_cache(maxsize=4096)
def _advance(character: str) -> float:
    return _font().getlength(character) / _UNITS_IN_AN_EM


@cache
def _font() -> "FreeTypeFont":
    # It is slow to import, and only a PDF needs it.
    from PIL import ImageFont

    return ImageFont.truetype(STATIC / "vendor" / "dejavu" / "DejaVuSans.ttf", _UNITS_IN_AN_EM)
