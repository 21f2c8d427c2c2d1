"""The log of a check. It is cheap to write; ``lines.py`` turns it into something to show, on demand."""

from typing import Any

from calculator.engine.formula import Formula, Quantity
from catalogue.tables import Curve, Table

HEADING, FORMULA, CELL, LINEAR, LOG_LOG, STATEMENT, LIMIT = range(7)

Entry = tuple[int, Any, Any, float]
"""The kind of line, its quantity, what it was worked from, and its value."""


class Working:
    __slots__ = ("entries",)

    def __init__(self) -> None:
        self.entries: list[Entry] = []

    def heading(self, step: int, title: str, *, aside: bool = False) -> None:
        """Start a group of lines within one of the six steps.

        An aside works a comparison, such as the other edge of a corner. It is shown, but its safeguards are not named
        in the result.
        """
        self.entries.append((HEADING, title, aside, step))

    def apply(self, formula: Formula, /, **values: float) -> float:
        result = formula.function(**values)
        self.entries.append((FORMULA, formula, values, result))
        return result

    def cell(self, quantity: Quantity, table: Table, row: str, column: str) -> float:
        value = table.value(row, column)
        self.entries.append((CELL, quantity, (table, row, column), value))
        return value

    def linear(self, quantity: Quantity, curve: Curve, x: float) -> float:
        """Read a factor table."""
        value = curve.linear(x)
        self.entries.append((LINEAR, quantity, (curve, x), value))
        return value

    def log_log(self, quantity: Quantity, curve: Curve, x: float) -> float:
        """Read a capacity table."""
        value = curve.log_log(x)
        self.entries.append((LOG_LOG, quantity, (curve, x), value))
        return value

    def state(self, quantity: Quantity, value: float, because: str) -> float:
        self.entries.append((STATEMENT, quantity, because, value))
        return value

    def limit(self, quantity: Quantity, value: float, least: float | None, most: float | None, source: str) -> bool:
        """Hold a value against its limits, which are inclusive."""
        # A limit worked in floats (1.5 × 86.6) can land a last bit away from the value that a person would type.
        holds = (least is None or value >= least - 1e-9) and (most is None or value <= most + 1e-9)
        self.entries.append((LIMIT, quantity, (least, most, source, holds), value))
        return holds

    def safeguards(self) -> list[str]:
        """The names of the safeguard factors that took something off, outside asides."""
        names = []
        aside = False
        for kind, quantity, detail, value in self.entries:
            if kind == HEADING:
                aside = detail
            elif quantity.safeguard and not aside and takes_off(value) and quantity.safeguard not in names:
                names.append(quantity.safeguard)
        return names


def takes_off(factor: float) -> bool:
    return factor < 1 - 1e-9
