"""The cells of a worksheet or a text file, before any meaning is given to them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby, islice
from typing import NamedTuple, Protocol, Self

from calculator.engine import quoted
from calculator.files.limits import MAX_COLUMNS, MAX_ROWS, MAX_VALUES, past_limit

_SPARE_ROWS = 1000
"""Titles, headers and notes do not count towards the limit on rows."""


@dataclass(frozen=True, slots=True)
class Flaw:
    """A cell that is not empty, yet has no value to use."""

    shown: str
    cause: str
    """Continues a sentence that starts with the field's label."""

    def __str__(self) -> str:
        return self.shown


@dataclass(frozen=True, slots=True)
class DateCell(Flaw):
    """A date or a time. It is a flaw to any reader that does not ask for one."""

    day: date | None
    """None for a time alone."""
    seconds: float | None
    """As a length of time. None unless the cell shows seconds, as a spreadsheet takes 0:30 for half an hour."""


MERGED = Flaw("(merged)", "is merged with the cell to its left. Give each column a cell of its own.")


class NumberFormat(Protocol):
    def show(self, value: float) -> str: ...


class FormattedNumber(float):
    """A number that a spreadsheet shows in its own way, as it does a mark of 1.10 or 007."""

    __slots__ = ("number_format",)
    number_format: NumberFormat

    def __new__(cls, value: float, number_format: NumberFormat) -> Self:
        number = super().__new__(cls, value)
        number.number_format = number_format
        return number


Cell = str | float | bool | Flaw
"""An empty cell is an empty string."""


class Line(NamedTuple):
    number: int
    cells: tuple[Cell, ...]
    """Up to the last that is not empty."""
    width: int = 0
    """How many values a line of text had, empty ones too. A worksheet's row has no width."""

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""

    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != "" and cell is not MERGED]

    def quoted(self) -> str:
        """The line for a message. It is cut less than a value is, as a note may say that the loads are unfactored."""
        text = " ".join(", ".join(text_of(cell)[:200] for cell in self.filled()[:20]).split())
        return f"“{text[:160]}…”" if len(text) > 160 else f"“{text}”"


@dataclass(slots=True)
class Grid:
    name: str = ""
    """A worksheet's name. A text file has none."""
    separator: str = ""
    lines: list[Line] = field(default_factory=list)
    """Those that hold anything."""
    struck_lines: list[Line] = field(default_factory=list)
    """Those that were left out, as all their cells are struck out."""
    hidden: bool = False
    notes: list[str] = field(default_factory=list)
    far_cell: str = ""
    """The first cell beyond the limit on columns. Those cells are not read, which matters only if the sheet is used."""
    is_missing: bool = False
    """The workbook lists the sheet, but has no part for it."""

    def require_whole(self) -> None:
        if self.far_cell:
            raise past_limit(MAX_COLUMNS, "columns", f"cell {self.far_cell} of sheet {quoted(self.name)}")

    def place(self, number: int) -> str:
        return f"row {number} of sheet {quoted(self.name)}" if self.name else f"row {number}"


class Tally:
    """Gathers one file's lines, and refuses the file as soon as it passes a limit."""

    def __init__(self, max_rows: int = MAX_ROWS) -> None:
        self._max_rows = max_rows
        self._rows = self._values = 0
        self._seen: dict[str, str] = {}

    def line(self, number: int, cells: list[Cell], width: int = 0) -> Line | None:
        while cells and cells[-1] == "":
            cells.pop()
        if not cells:
            return None
        self._rows += 1
        if self._rows > self._max_rows + _SPARE_ROWS:
            raise past_limit(self._max_rows, "rows")
        if len(cells) > MAX_COLUMNS:
            raise past_limit(MAX_COLUMNS, "columns")
        self.spend(len(cells))
        # A schedule repeats itself, so equal texts share one object.
        if len(self._seen) > 50_000:
            self._seen.clear()
        shared = self._seen.setdefault
        return Line(number, tuple([shared(cell, cell) if type(cell) is str else cell for cell in cells]), width)

    def spend(self, values: int) -> None:
        self._values += values
        if self._values > MAX_VALUES:
            raise past_limit(MAX_VALUES, "cells")


def text_of(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def shown_text(cell: Cell) -> str:
    """As the spreadsheet shows it, for a cell that is a name rather than an amount."""
    return cell.number_format.show(float(cell)) if isinstance(cell, FormattedNumber) else text_of(cell)


def column_letter(column: int) -> str:
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def runs(numbers: Iterable[int]) -> str:
    """The numbers with each run shortened, as in ``3, 7 to 12``."""

    def each() -> Iterator[str]:
        for _, group in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
            run = [number for _, number in group]
            yield str(run[0]) if len(run) == 1 else f"{run[0]} to {run[-1]}"

    return some(each())


def some(texts: Iterable[str], limit: int = 20) -> str:
    """The first few, separated by commas."""
    first = list(islice(texts, limit + 1))
    return ", ".join(first[:limit]) + (" and more" if len(first) > limit else "")


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]
