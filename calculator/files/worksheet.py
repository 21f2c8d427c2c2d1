"""Reads one worksheet's cells into a grid, as its XML goes by."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from calculator.engine import quoted
from calculator.files.grid import MERGED, Cell, Flaw, Grid, Line, Tally, column_letter, runs, some, text_of
from calculator.files.limits import MAX_COLUMNS, UnreadableFileError
from calculator.files.number_formats import iso_date_cell, number_cell, text_cell
from calculator.files.rich_text import RichText, TextReader, unescaped

Attributes = dict[str, str]

_NO_VALUE = Flaw("(formula)", "is a formula with no stored value. Open the workbook, let it calculate, and save it.")
_STALE = Flaw(
    "(formula)",
    "is a formula, and the workbook was not recalculated before it was saved. Open it, press F9, and save it.",
)
STRUCK_OUT = "struck out: "
"""Stands before what such a cell shows."""
_STRUCK = "is struck out. Delete it, or take the line off."
_PARTLY_STRUCK = "is partly struck out. Leave only the value that holds."


class Style(NamedTuple):
    number_format: str = ""
    is_struck: bool = False


_PLAIN = Style()


@dataclass(frozen=True, slots=True)
class Shared:
    """What the workbook holds for all of its sheets."""

    strings: Sequence[str | RichText]
    styles: Mapping[str, Style]
    is_uncalculated: bool
    """Its program could not calculate, and may have stored 0 for each formula."""
    is_stale: bool
    """It was saved with its formulas out of date."""
    is_1904: bool
    """Its dates count from 1904, as those of Excel for the Mac once did."""


class WorksheetReader:
    def __init__(self, grid: Grid, shared: Shared, tally: Tally) -> None:
        self.grid = grid
        self.shared = shared
        self.tally = tally
        self.number = 0
        self.column = -1
        self.cells: list[Cell] = []
        self.attributes: Attributes = {}
        self.stored = ""
        self.inline = TextReader()
        self.has_formula = self.has_stored = self.has_inline = self.in_stored = self.is_hidden = False
        self.array_ends: dict[int, int] = {}
        """By column, the last row that an array formula fills. Only its first cell holds the formula."""
        self.struck_texts: list[str] = []
        self.struck_rows: dict[int, str] = {}
        self.hidden_rows: list[int] = []
        self.hidden_columns: set[int] = set()
        self.merges: list[str] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self.attributes = attributes
            self.stored = ""
            self.column = _column(attributes["r"].rstrip("0123456789")) if "r" in attributes else self.column + 1
            self.has_formula = self.has_stored = self.has_inline = False
        elif tag == "v":
            self.stored = ""
            self.has_stored = self.in_stored = True
        elif tag == "is":
            self.has_inline = True
        elif tag == "f":
            self.has_formula = True
            if self.shared.is_stale and attributes.get("t") in ("array", "dataTable") and "ref" in attributes:
                left, _, right, bottom = _corners(attributes["ref"])
                self.array_ends |= dict.fromkeys(range(left, min(right + 1, MAX_COLUMNS)), bottom)
        elif tag == "row":
            self.number = int(attributes.get("r", self.number + 1))
            self.column = -1
            self.cells = []
            self.struck_texts = []
            self.is_hidden = attributes.get("hidden") in ("1", "true")
        elif tag == "col" and attributes.get("hidden") in ("1", "true"):
            self.hidden_columns.update(
                range(max(int(attributes["min"]) - 1, 0), min(int(attributes["max"]), MAX_COLUMNS))
            )
        elif tag == "mergeCell":
            self.merges.append(attributes["ref"])
        else:
            self.has_inline = self.has_inline or tag == "t"
            self.inline.start(tag, attributes)

    def text(self, text: str) -> None:
        if self.in_stored:
            self.stored += text
        else:
            self.inline.append(text)

    def end(self, tag: str) -> None:
        if tag == "v":
            self.in_stored = False
        elif tag == "c":
            value = self._cell()
            if value != "" and self.column >= MAX_COLUMNS:
                self.grid.far_cell = self.grid.far_cell or f"{column_letter(self.column)}{self.number}"
            elif value != "":
                self.cells += [""] * (self.column + 1 - len(self.cells))
                self.cells[self.column] = value
        elif tag != "row":
            self.inline.end(tag)
        elif line := self._line():
            self.grid.lines.append(line)
            if self.struck_texts and len(self.struck_texts) == len(line.filled()):
                self.struck_rows[self.number] = f"{self.number} ({quoted(self.struck_texts[0])})"
            elif self.is_hidden:
                self.hidden_rows.append(self.number)

    def _line(self) -> Line | None:
        try:
            return self.tally.line(self.number, self.cells)
        except UnreadableFileError as limit:
            cell = f"{column_letter(len(self.cells) - 1)}{self.number}"
            raise UnreadableFileError(
                f"{limit} It is passed at cell {cell} of sheet {quoted(self.grid.name)}."
            ) from None

    def _cell(self) -> Cell:
        style = self.shared.styles.get(self.attributes.get("s", "0"), _PLAIN)
        value = self._value(style.number_format)
        if isinstance(value, RichText):
            struck = value.struck_in(style.is_struck)
            value = value.text
        else:
            struck = {style.is_struck}
        if value == "" or True not in struck:
            return value
        text = text_of(value)[:60]
        if False in struck:
            return Flaw(f"partly struck out: {text}", _PARTLY_STRUCK)
        self.struck_texts.append(text)
        return Flaw(f"{STRUCK_OUT}{text}", _STRUCK)

    def _value(self, number_format: str) -> Cell | RichText:
        kind = self.attributes.get("t", "n")
        stored = self.stored
        inline = self.inline.take() if self.has_inline else ""
        if self.has_formula and not (stored or inline or (kind == "str" and self.has_stored)):
            return _NO_VALUE
        if self.shared.is_stale and (self.has_formula or self.number <= self.array_ends.get(self.column, 0)):
            return _STALE
        if self.has_formula and stored == "0" and self.shared.is_uncalculated:
            return _NO_VALUE
        if kind == "e":
            return Flaw(stored[:20] or "#N/A", f"is the spreadsheet error {quoted(stored)}.")
        # Some programs write a value both inline and as stored. The cell's type says which one counts.
        if not stored or (kind == "inlineStr" and inline):
            text = inline
        elif kind in ("str", "inlineStr"):
            text = unescaped(stored)
        elif kind == "s":
            text = self.shared.strings[int(stored)]
        elif kind == "b":
            return stored.strip().lower() in ("1", "true")
        elif kind == "d":
            return iso_date_cell(stored)
        else:
            return number_cell(float(stored), number_format, is_1904=self.shared.is_1904)
        return text_cell(text, number_format) if isinstance(text, str) else text

    def finish(self) -> Grid:
        grid = self.grid
        sheet = f"sheet {quoted(self.grid.name)}"
        grid.lines.sort(key=lambda line: line.number)
        numbers = [line.number for line in grid.lines]
        if filled_down := [reference for reference in self.merges if self._spread(reference, numbers)]:
            grid.notes.append(f"Merged cells of {sheet} were read as their value in each row: {some(filled_down)}.")
        if self.struck_rows:
            # Only after the merges, or the rows below would lose a merged value without a word.
            grid.struck_lines = [line for line in grid.lines if line.number in self.struck_rows]
            grid.lines = [line for line in grid.lines if line.number not in self.struck_rows]
            grid.notes.append(f"Rows of {sheet} that are struck out were left out: {some(self.struck_rows.values())}.")
        if self.hidden_rows:
            grid.notes.append(f"Hidden rows of {sheet} were read like the rest: {runs(self.hidden_rows)}.")
        width = max((len(line.cells) for line in grid.lines), default=0)
        if hidden := [column_letter(column) for column in sorted(self.hidden_columns) if column < width]:
            grid.notes.append(f"Hidden columns of {sheet} were read like the rest: {some(hidden)}.")
        return grid

    def _spread(self, reference: str, numbers: list[int]) -> bool:
        """Gives a merged range's value to each of its rows. True if that filled a row below the first."""
        left, top, right, bottom = _corners(reference)
        lines = self.grid.lines
        first = bisect_left(numbers, top)
        last = bisect_right(numbers, bottom)
        if first >= last or numbers[first] != top or (value := lines[first].at(left)) == "":
            return False
        for index in range(first, last):
            cells = list(lines[index].cells)
            spread = [value, *[MERGED] * (min(right, MAX_COLUMNS - 1) - left)]
            self.tally.spend(len(spread) + max(left - len(cells), 0))
            cells += [""] * (left - len(cells))
            cells[left : left + len(spread)] = spread
            lines[index] = lines[index]._replace(cells=tuple(cells))
        return last - first > 1


def _corners(reference: str) -> tuple[int, int, int, int]:
    """The left column, top row, right column and bottom row of a range such as ``B2:C7``."""
    cells = re.findall(r"([A-Za-z]+)\$?(\d+)", reference)
    (left, top), (right, bottom) = cells[0], cells[-1]
    return _column(left), int(top), _column(right), int(bottom)


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not re.fullmatch(r"[A-Za-z]{1,3}", letters):
        raise ValueError(f"No column is called {letters}.")
    return sum(26**index * (ord(letter) - 64) for index, letter in enumerate(reversed(letters.upper()))) - 1
