"""Gathers a workbook's text from its runs, each of which may be struck out or raised."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from calculator.files.text import trimmed

_RAISED_DIGITS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class RichText(NamedTuple):
    text: str
    strikes: frozenset[bool | None]
    """Whether each run is struck out, with None for a run in the cell's own font."""

    def struck_in(self, font_is_struck: bool) -> set[bool]:
        return {font_is_struck if strike is None else strike for strike in self.strikes}


def is_on(attributes: Mapping[str, str]) -> bool:
    """Of an element such as ``<strike/>``, which is on unless it says otherwise."""
    return attributes.get("val") not in ("0", "false")


def unescaped(text: str) -> str:
    return trimmed(re.sub(r"_x([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), text) if "_x" in text else text)


class TextReader:
    """Takes the elements of a shared or inline string as they go by. A phonetic guide is left out."""

    def __init__(self) -> None:
        self._parts: list[str] = []
        self._strikes: set[bool | None] = set()
        self._strike: bool | None = None
        self._wanted = self._phonetic = self._raised = False

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if tag == "t":
            self._wanted = not self._phonetic
        elif tag == "rPh":
            self._phonetic = True
        elif tag == "rPr":
            self._strike = False
        elif tag == "strike":
            self._strike = is_on(attributes)
        elif tag == "vertAlign":
            self._raised = attributes.get("val") == "superscript"

    def append(self, text: str) -> None:
        if self._wanted:
            # An edge of 70 with a footnote's raised 1 is not 701.
            self._parts.append(text.translate(_RAISED_DIGITS) if self._raised else text)
            if not text.isspace():
                self._strikes.add(self._strike)

    def end(self, tag: str) -> None:
        self._wanted = False
        if tag == "rPh":
            self._phonetic = False
        elif tag == "r":
            self._strike = None
            self._raised = False

    def take(self) -> str | RichText:
        """Plain text, unless some run has a font of its own."""
        text = unescaped("".join(self._parts))
        taken = text if not text or self._strikes <= {None} else RichText(text, frozenset(self._strikes))
        self._parts.clear()
        self._strikes.clear()
        return taken
