"""The log of a check. It is cheap to write; ``lines.py`` turns it into something to show, on demand."""

from dataclasses import dataclass
from typing import Any

from catalogue.tables import Curve, Table

HEADING, FORMULA, CELL, LINEAR, LOG_LOG, STATEMENT, LIMIT = range(7)

Entry = tuple[int, Any, Any, float]
"""The kind of line, its quantity, what it was worked from, and its value."""

Read = tuple[Table, str, str] | Curve | None
"""Where a limit is printed: in one cell, or as the ends of a column or row."""


@dataclass(slots=True, eq=False)
class Quantity:
    """What a line of working is about. Symbols are ASCII (``phiN_ucp``, ``X_ne``) and typeset when shown."""

    symbol: str
    title: str
    unit: str = ""
    source: str = ""
    safeguard: str = ""


class Working:
    """A formula adds its own line: see ``Formula.apply``."""

    __slots__ = ("entries",)

    def __init__(self) -> None:
        self.entries: list[Entry] = []

    def heading(self, step: int, title: str = "", aside: bool = False) -> None:
        """Start a group of lines within one of the six steps. It needs no title where the step's own serves.

        An aside works a comparison, such as the other edge of a corner. It is shown, but its safeguards are not named
        in the result.
        """
        self.entries.append((HEADING, title, aside, step))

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

    def limit(
        self, quantity: Quantity, value: float, least: float | None, most: float | None, source: str, read: Read = None
    ) -> bool:
        """Hold a value against its limits, which are inclusive."""
        # A limit worked in floats (1.5 × 86.6) can land a last bit away from the value that a person would type.
        holds = (least is None or value >= least - 1e-9) and (most is None or value <= most + 1e-9)
        self.entries.append((LIMIT, quantity, (least, most, source, holds, read), value))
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
