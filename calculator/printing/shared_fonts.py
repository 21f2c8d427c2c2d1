"""One copy of each typeface for all the sheets of a bound PDF.

Each sheet carries only the glyphs that it uses, so no two copies are alike. But WeasyPrint keeps the glyphs' numbers
from the whole font, so one font with every glyph that any sheet uses can stand in for them all.
"""

import io
import re
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from fontTools import subset
from fontTools.ttLib import TTFont
from pypdf.generic import ArrayObject, NameObject, NumberObject, StreamObject

from calculator.printing.renderer import STATIC

_FILES = {"DejaVu-Sans": "DejaVuSans.ttf", "DejaVu-Sans-Bold": "DejaVuSans-Bold.ttf"}
_CHARACTER = re.compile(rb"^<([0-9a-f]{4})> <([0-9a-f]*)>$", re.MULTILINE)
_CHARACTER_LISTS = re.compile(rb"\d+ beginbfchar.*endbfchar", re.DOTALL)
_MAX_IN_A_LIST = 100
"""The CMap format's limit."""


@dataclass(slots=True)
class Glyphs:
    """Those of one of our own typefaces that some text uses, by their numbers."""

    file: str
    widths: dict[int, int] = field(default_factory=dict)
    characters: dict[bytes, bytes] = field(default_factory=dict)
    """What each stands for when text is searched or copied. Both are in hexadecimal."""

    def agrees_with(self, other: "Glyphs") -> bool:
        same_text = all(self.characters.get(glyph, text) == text for glyph, text in other.characters.items())
        return self.file == other.file and same_text

    def add(self, other: "Glyphs") -> None:
        self.widths |= other.widths
        self.characters |= other.characters


def glyphs_of(font: Any) -> Glyphs | None:
    """None unless the PDF's font was cut from the very edition of a typeface that this program ships."""
    file = _FILES.get(str(font.get("/BaseFont")).rpartition("+")[2])
    if file is None or font.get("/Encoding") != "/Identity-H":
        return None
    inner = font["/DescendantFonts"][0].get_object()
    edition, advances = _shipped(file)
    if _edition(TTFont(io.BytesIO(inner["/FontDescriptor"]["/FontFile2"].get_data()), lazy=True)) != edition:
        return None
    runs = inner["/W"]
    widths = {
        glyph: width for first, run in zip(runs[::2], runs[1::2], strict=True) for glyph, width in enumerate(run, first)
    }
    if any(glyph >= len(advances) or abs(width - advances[glyph]) > 1 for glyph, width in widths.items()):
        return None
    return Glyphs(file, widths, dict(_CHARACTER.findall(font["/ToUnicode"].get_data())))


def widen(font: Any, glyphs: Glyphs) -> None:
    """Gives a font of the bound PDF all of these glyphs."""
    inner = font["/DescendantFonts"][0].get_object()
    widths = ArrayObject()
    for glyph, width in sorted(glyphs.widths.items()):
        widths += [NumberObject(glyph), ArrayObject([NumberObject(width)])]
    inner[NameObject("/W")] = widths
    descriptor = inner["/FontDescriptor"]
    descriptor[NameObject("/FontBBox")] = ArrayObject(map(NumberObject, _bounds(glyphs.file)))
    _replace(descriptor["/FontFile2"], _cut(glyphs))
    character_map = font["/ToUnicode"]
    _replace(character_map, _CHARACTER_LISTS.sub(_character_lists(glyphs), character_map.get_data()))


def _replace(stream: StreamObject, content: bytes) -> None:
    stream.set_data(content)
    if "/Length1" in stream:
        stream[NameObject("/Length1")] = NumberObject(len(content))


def _character_lists(glyphs: Glyphs) -> bytes:
    lines = [b"<%s> <%s>" % pair for pair in sorted(glyphs.characters.items())]
    lists = (lines[start : start + _MAX_IN_A_LIST] for start in range(0, len(lines), _MAX_IN_A_LIST))
    return b"\n".join(b"%d beginbfchar\n%s\nendbfchar" % (len(each), b"\n".join(each)) for each in lists)


def _cut(glyphs: Glyphs) -> bytes:
    font = _open(glyphs.file)
    options = subset.Options(retain_gids=True, hinting=False, notdef_outline=True)
    # The text is already set, so the tables for setting it are not needed.
    options.drop_tables += ["GDEF", "GPOS", "GSUB", "MATH", "FFTM", "kern"]
    cutter = subset.Subsetter(options)
    cutter.populate(gids=list(glyphs.widths))
    cutter.subset(font)
    content = io.BytesIO()
    font.save(content)
    return content.getvalue()


def _open(file: str) -> TTFont:
    return TTFont(io.BytesIO((STATIC / "vendor" / "dejavu" / file).read_bytes()), lazy=True, recalcTimestamp=False)


def _edition(font: TTFont) -> tuple[float, int]:
    return font["head"].fontRevision, font["head"].created


def _bounds(file: str) -> list[int]:
    head = _open(file)["head"]
    return [round(1000 * edge / head.unitsPerEm) for edge in (head.xMin, head.yMin, head.xMax, head.yMax)]


@cache
def _shipped(file: str) -> tuple[tuple[float, int], list[float]]:
    """Its edition, and each glyph's advance in thousandths of the type size, as a PDF gives them."""
    font = _open(file)
    scale = 1000 / font["head"].unitsPerEm
    return _edition(font), [font["hmtx"][name][0] * scale for name in font.getGlyphOrder()]
