"""What a sketch is drawn from. Any of it may be missing, as a design is drawn while it is typed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from calculator.engine import Json, exact


@dataclass(frozen=True, slots=True)
class Given:
    values: Mapping[str, Any]
    """The situation's, by key."""
    fixing: Mapping[str, Any]
    """A row's values, or a plate's picture."""
    working: list[Json]

    def label(self, symbol: str, key: str, unit: str = "") -> str:
        value = self.values.get(key)
        return f"{symbol} = {'?' if value is None else exact(value)} {unit}".strip()

    def worked(self, symbol: str) -> float | None:
        """The first line of the derivation that gives this quantity."""
        lines = (line for section in self.working for line in section["lines"])
        return next((line["value"] for line in lines if line["symbol"] == symbol), None)

    def of_plate(self, part: str, key: str) -> float | None:
        value: float | None = (self.fixing.get(part) or {}).get(key)
        return value
