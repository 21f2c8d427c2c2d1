"""A printed table, and the curves that interpolate it."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import log, nan

_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
_SPAN = re.compile(r"(-?\d+(?:\.\d+)?)\s*(?:-|to)\s*(\d+(?:\.\d+)?)")
_KEYED = re.compile(r"(.*?)\s*\[([^\]]+)\]")

Cell = tuple[str, str]
"""A row's key and a column's key."""


class OutsideTableError(LookupError):
    """A blank cell, or a point before a table's start. A scope check should have refused the case first."""


@dataclass(frozen=True, slots=True)
class Heading:
    """A row's or column's printed label, and the key that the engine knows it by."""

    label: str
    key: str

    @classmethod
    def parse(cls, text: str) -> "Heading":
        """``Grade 5.8 [5.8]`` has the key ``5.8``. Without brackets the label is the key."""
        keyed = _KEYED.fullmatch(text)
        return cls(keyed[1], keyed[2]) if keyed else cls(text, text)


def positions(text: str) -> tuple[float, ...]:
    """Where a heading or a cell lies on a number line: one point, both ends of a range, or nowhere."""
    if _NUMBER.fullmatch(text):
        return (float(text),)
    span = _SPAN.fullmatch(text)
    return (float(span[1]), float(span[2])) if span else ()


def _stretch(x_1: float, y_1: float, x_2: float, y_2: float) -> tuple[float, float, float, float, float]:
    """Between two points: the first, the run and rise to the second, and the slope on log-log axes if there is one."""
    has_power = 0 < x_1 < x_2 and min(y_1, y_2) > 0
    return x_1, y_1, x_2 - x_1, y_2 - y_1, log(y_2 / y_1) / log(x_2 / x_1) if has_power else nan


class Curve:
    """One column or row of a table as a function. Past its last point the last value holds."""

    __slots__ = ("_stretches", "cells", "table", "xs", "ys")

    def __init__(self, table: "Table", points: Iterable[tuple[float, float, Cell]]) -> None:
        ordered = sorted(points)
        self.table = table
        self.xs = tuple(point[0] for point in ordered)
        self.ys = tuple(point[1] for point in ordered)
        self.cells = tuple(point[2] for point in ordered)
        self._stretches = (None, *(_stretch(*below[:2], *above[:2]) for below, above in pairwise(ordered)), None)

    def linear(self, x: float) -> float:
        stretch = self._stretches[bisect_right(self.xs, x)]
        if stretch is None:
            return self._beyond(x)
        x_1, y_1, run, rise, _ = stretch
        return y_1 + rise * (x - x_1) / run

    def log_log(self, x: float) -> float:
        """Exact for the power laws behind capacity tables, where a plain straight line reads high."""
        stretch = self._stretches[bisect_right(self.xs, x)]
        if stretch is None:
            return self._beyond(x)
        x_1, y_1, _, _, power = stretch
        return y_1 * (x / x_1) ** power

    def points_read(self, x: float) -> tuple[int, ...]:
        """The one or two points that a reading at x rests on."""
        above = bisect_right(self.xs, x)
        if above == 0:
            return (0,)
        if above == len(self.xs) or self.xs[above - 1] == x or self.cells[above - 1] == self.cells[above]:
            return (above - 1,)
        return (above - 1, above)

    def _beyond(self, x: float) -> float:
        if self.xs and x >= self.xs[-1]:
            return self.ys[-1]
        # A spreadsheet's 19.999999999999996 is 20, and step 1 accepts it as such.
        if self.xs and x >= self.xs[0] - 1e-9:
            return self.ys[0]
        raise OutsideTableError(f"{self.table.name} has no value at {x:g}.")


class Table:
    """Cells as printed, and their values once the errata's corrections are applied."""

    def __init__(
        self,
        *,
        key: str,
        number: str,
        title: str,
        grid: Sequence[Sequence[str]],
        notes: Sequence[str] = (),
        corrections: Mapping[Cell, float] | None = None,
    ) -> None:
        self.key = key
        self.number = number
        self.title = title
        self.name = f"Table {number}" if number else title
        """How a source is cited."""
        self.notes = tuple(notes)
        self.grid = tuple(tuple(line) for line in grid)
        header, *body = self.grid
        self.corner = header[0]
        self.columns = tuple(Heading.parse(text) for text in header[1:])
        self.rows = tuple(Heading.parse(line[0]) for line in body)
        self._check_shape()
        self._printed = {
            (row.key, column.key): text
            for row, line in zip(self.rows, body, strict=True)
            for column, text in zip(self.columns, line[1:], strict=True)
        }
        numbers = {cell: float(text) for cell, text in self._printed.items() if _NUMBER.fullmatch(text)}
        self.values: Mapping[Cell, float] = numbers | dict(corrections or {})
        self._down = {
            column.key: self._curve((row.key, (row.key, column.key)) for row in self.rows) for column in self.columns
        }
        self._along = {
            row.key: self._curve((column.key, (row.key, column.key)) for column in self.columns) for row in self.rows
        }
        self._spans = {cell: (ends[0], ends[-1]) for cell, text in self._printed.items() if (ends := positions(text))}

    def has(self, row: str, column: str) -> bool:
        return (row, column) in self.values

    def value(self, row: str, column: str) -> float:
        try:
            return self.values[row, column]
        except KeyError:
            raise OutsideTableError(f"{self.name} has no value in row {row}, column {column}.") from None

    def printed(self, row: str, column: str) -> str:
        return self._printed[row, column]

    def span(self, row: str, column: str) -> tuple[float, float]:
        """The ends of a cell that holds a range, such as ``70 - 200``."""
        return self._spans[row, column]

    def down(self, column: str) -> Curve:
        """A column's values over the rows whose keys are numbers or ranges."""
        return self._down[column]

    def along(self, row: str) -> Curve:
        """A row's values over the columns whose keys are numbers or ranges."""
        return self._along[row]

    def _curve(self, cells: Iterable[tuple[str, Cell]]) -> Curve:
        return Curve(
            self, ((x, self.values[cell], cell) for key, cell in cells if cell in self.values for x in positions(key))
        )

    def _check_shape(self) -> None:
        for line in self.grid:
            if len(line) != len(self.grid[0]):
                raise ValueError(f"{self.name}, row {line[0]}: {len(line)} cells under {len(self.grid[0])} headings.")
        for headings in (self.rows, self.columns):
            if len({heading.key for heading in headings}) != len(headings):
                raise ValueError(f"{self.name}: two rows or two columns have the same key.")
