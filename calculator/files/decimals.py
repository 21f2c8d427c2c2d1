"""Finds a file's decimal mark from its numbers, so that 1,200 is never guessed to be 1.2 or 1200."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from calculator.engine.core.parsing import UnreadableError, quoted, read_number, unit_factor
from calculator.files.grid import Cell, Flaw

_UNIT = r"\s*(?P<unit>(?![eE][+-]?\d)[^\d\s.,+-].*)?"
_EITHER = re.compile(rf"[+−–-]?\s?(?P<whole>[1-9]\d{{0,2}})(?P<mark>[.,])(?P<rest>\d{{3}}){_UNIT}")
_DECIMAL = re.compile(rf"[+−–-]?\s?(?P<whole>[\d.,'’\s]*)(?P<mark>[.,])(?P<rest>\d+)(?:[eE][+-]?\d+)?{_UNIT}")


@dataclass(frozen=True, slots=True)
class Decimals:
    separator: str
    marks: frozenset[str]
    """Those that some number shows to be a decimal mark, as 6,1 and 0.125 do."""
    to_three_places: bool
    """Some number shows that three decimal places are written here."""

    @classmethod
    def of(cls, cells: Iterable[Cell], separator: str) -> "Decimals":
        # Where the comma is a decimal mark, spreadsheets do not separate values with it.
        marks, to_three_places = {"."} if separator == "," else set(), False
        for cell in cells:
            if type(cell) is str and ("." in cell or "," in cell) and len(cell) < 60 and not _EITHER.fullmatch(cell):
                found = _DECIMAL.fullmatch(cell)
                if found and found["mark"] not in found["whole"]:
                    marks.add(found["mark"])
                    to_three_places = to_three_places or len(found["rest"]) == 3
        return cls(separator, frozenset(marks), to_three_places)

    def read(self, cell: Cell, unit: str = "", factor: float = 1) -> float:
        """The number in our unit. ``factor`` is from its column's unit, for a cell that names none."""
        if isinstance(cell, Flaw):
            raise UnreadableError(cell.cause)
        either = _EITHER.fullmatch(cell) if isinstance(cell, str) else None
        if either is None:
            return read_number(cell, unit, decimal="," if self.marks == {","} else ".", bare_factor=factor)
        scale = (unit_factor(either["unit"], unit) if either["unit"] else factor) or 1
        return read_number(cell, unit, decimal=self._mark(either, unit, scale), bare_factor=factor)

    def _mark(self, either: re.Match[str], unit: str, scale: float) -> str:
        written = either["mark"]
        shown = next(iter(self.marks)) if len(self.marks) == 1 else None
        # Nobody gives a few millimetres to three decimal places.
        if written == "," and shown != "," and unit == "mm" and scale == 1 and len(either["whole"]) == 1:
            return "."
        if not self.marks and written == "." and self.separator != ";":
            shown = "."
        # Read as a decimal, a load in newtons would be a thousandth of what was likely meant.
        if shown and not (shown == written and scale < 1 and not self.to_three_places and self.separator != ","):
            return shown
        whole, rest = either["whole"], either["rest"]
        raise UnreadableError(
            f"{quoted(either[0])} could be {whole}{rest} or {float(f'{whole}.{rest}'):g}, and the file's other numbers "
            f"do not settle which. Write {whole}{rest} or {whole}{written}{rest}0."
        )
