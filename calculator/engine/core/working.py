"""The log of a check. It is cheap to write; ``lines.py`` turns it into something to show, on demand."""

from dataclasses import dataclass
from typing import Any

from catalogue.tables import Curve, Table

HEADING, FORMULA, CELL, LINEAR, LOG_LOG, STATEMENT, LIMIT = range(7)

Entry = tuple[Any, ...]
"""The kind of line, its quantity, its value, and then what it was worked from. A heading has its title and step there.

It is a bare tuple because a check makes dozens, and a search makes thousands of checks.
"""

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

    def heading(self, step: int, title: str = "", *, aside: bool = False) -> None:
        """Start a group of lines within one of the six steps. It needs no title where the step's own serves.

        An aside works a comparison, such as the other edge of a corner. It is shown, but its safeguards are not named
        in the result.
        """
        self.entries.append((HEADING, title, step, aside))

    def cell(self, quantity: Quantity, table: Table, row: str, column: str) -> float:
        value = table.values[row, column]
        self.entries.append((CELL, quantity, value, table, row, column))
        return value

    def linear(self, quantity: Quantity, curve: Curve, x: float) -> float:
        """Read a factor table."""
        value = curve.linear(x)
        self.entries.append((LINEAR, quantity, value, curve, x))
        return value

    def log_log(self, quantity: Quantity, curve: Curve, x: float) -> float:
        """Read a capacity table."""
        value = curve.log_log(x)
        self.entries.append((LOG_LOG, quantity, value, curve, x))
        return value

    def state(self, quantity: Quantity, value: float, because: str) -> float:
        self.entries.append((STATEMENT, quantity, value, because))
        return value

    def heading_value(self, quantity: Quantity, value: float, because: str, curve: Curve) -> float:
        """Take a value that a table prints as the heading of a row or column."""
        self.entries.append((STATEMENT, quantity, value, because, curve))
        return value

    def limit(
        self,
        quantity: Quantity,
        value: float,
        *,
        least: float | None = None,
        most: float | None = None,
        source: str,
        read: Read = None,
    ) -> bool:
        """Hold a value against its limits, which are inclusive."""
        # A limit worked in floats (1.5 × 86.6) can land a last bit away from the value that a person would type.
        holds = (least is None or value >= least - 1e-9) and (most is None or value <= most + 1e-9)
        self.entries.append((LIMIT, quantity, value, least, most, source, holds, read))
        return holds

    def safeguards(self) -> list[str]:
        """The names of the safeguard factors that took something off, outside asides."""
        names = []
        aside = False
        for kind, quantity, value, *detail in self.entries:
            if kind == HEADING:
                (aside,) = detail
            elif quantity.safeguard and not aside and takes_off(value) and quantity.safeguard not in names:
                names.append(quantity.safeguard)
        return names


def takes_off(factor: float) -> bool:
    return factor < 1 - 1e-9
