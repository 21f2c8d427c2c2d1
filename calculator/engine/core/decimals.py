"""Finds the decimal mark of a file or a paste from its numbers, so that 1,200 is not read as 1.2 by a guess."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from calculator.engine.core.parsing import UnreadableError, quoted, read_number, unit_factor

_SIGN = r"[+−–-]?\s?"
_UNIT = r"\s*(?P<unit>(?![eE][+-]?\d)[^\d\s.,+-].*)?"
_GROUPED = re.compile(
    rf"{_SIGN}(?P<whole>[1-9]\d{{0,2}})(?P<mark>[.,])(?P<rest>\d{{3}})(?P<more>(?:(?P=mark)\d{{3}})*){_UNIT}"
)
"""A number whose marks could all separate thousands. With only one mark, that could also be its decimal mark."""
_DECIMAL = re.compile(rf"{_SIGN}(?P<whole>[\d.,'’\s]*)(?P<mark>[.,])(?P<rest>\d+)(?:[eE][+-]?\d+)?{_UNIT}")
_MAX_NUMBER_LENGTH = 60


def thousands_mark(text: str) -> str:
    """The mark in a number such as 1,250, which could separate its thousands. Empty for any other text."""
    found = _GROUPED.fullmatch(text)
    return found["mark"] if found else ""


@dataclass(frozen=True, slots=True)
class Decimals:
    """What a table's numbers show of how it writes decimals."""

    separator: str
    """Between the values of a line of text, if the table has one throughout."""
    marks: frozenset[str]
    """Those that some number shows to be a decimal mark, as 6,1 and 0.125 do."""
    to_three_places: bool
    """Some number shows that three decimal places are written here."""

    @classmethod
    def of(cls, cells: Iterable[object], separator: str = "") -> "Decimals":
        # Where the comma is a decimal mark, spreadsheets do not separate values with it.
        marks = {"."} if separator == "," else set()
        to_three_places = False
        for cell in cells:
            if type(cell) is str and ("." in cell or "," in cell) and len(cell) < _MAX_NUMBER_LENGTH:
                found = None if _GROUPED.fullmatch(cell) else _DECIMAL.fullmatch(cell)
                if found and found["mark"] not in found["whole"]:
                    marks.add(found["mark"])
                    to_three_places = to_three_places or len(found["rest"]) == 3
        return cls(separator, frozenset(marks), to_three_places)

    @property
    def mark(self) -> str:
        """Empty where the numbers show neither mark, or both."""
        return next(iter(self.marks)) if len(self.marks) == 1 else ""

    def read(self, cell: object, unit: str = "", factor: float = 1) -> float:
        """A file's number in our unit. ``factor`` is from its column's unit, for a cell that names none."""
        grouped = _GROUPED.fullmatch(cell) if isinstance(cell, str) else None
        if grouped is None or grouped["more"]:
            return read_number(cell, unit, decimal=self.mark, bare_factor=factor)
        scale = (unit_factor(grouped["unit"], unit) if grouped["unit"] else factor) or 1
        return read_number(cell, unit, decimal=self._mark_for(grouped, unit, scale), bare_factor=factor)

    def _mark_for(self, number: re.Match[str], unit: str, scale: float) -> str:
        """The decimal mark by which to read a number such as 1,200. It is refused if the file leaves that open."""
        whole, written, rest = number.group("whole", "mark", "rest")
        shown = self.mark
        # Nobody gives a few millimetres to three decimal places.
        if written == "," and shown != "," and unit == "mm" and scale == 1 and len(whole) == 1:
            return "."
        if not self.marks and written == "." and self.separator != ";":
            shown = "."
        # Read as a decimal, a load in newtons would be a thousandth of what was likely meant.
        may_be_too_small = shown == written and scale < 1 and not self.to_three_places and self.separator != ","
        if shown and not may_be_too_small:
            return shown
        raise UnreadableError(
            f"{quoted(number[0])} could be {whole}{rest} or {float(f'{whole}.{rest}'):g}, and the file's other numbers "
            f"do not settle which. Write {whole}{rest} or {whole}{written}{rest}0."
        )
