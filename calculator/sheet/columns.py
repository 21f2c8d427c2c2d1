"""Columns of a PDF as one run of text, padded with spaces.

WeasyPrint takes about a millisecond over each cell of a table, and no longer over a whole line of text. Its tab stops
are slower than spaces, and are rounded to a pixel.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from html import escape
from typing import TYPE_CHECKING

from calculator.printing.renderer import STATIC

if TYPE_CHECKING:
    from PIL.ImageFont import FreeTypeFont

GUTTER = 0.4
"""The least gap between two columns, in ems."""

_UNITS_IN_AN_EM = 2048
_HAIR_SPACE = "\u200a"


def width_of(text: str) -> float:
    """In ems, in the PDFs' regular type, which is set without kerning."""
    return sum(map(_advance, text))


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
