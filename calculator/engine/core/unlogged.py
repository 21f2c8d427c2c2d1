"""A log that keeps nothing. Every load case is checked with it, and the one to be shown is checked again."""

from collections import deque
from typing import cast

from calculator.engine.core.formula import Quantity
from calculator.engine.core.working import Entry, Working
from catalogue.tables import Table


class _Unlogged(Working):
    __slots__ = ()

    def __init__(self) -> None:
        # Formulas append to it themselves, and it drops what it is given.
        self.entries = cast(list[Entry], deque(maxlen=0))

    def heading(self, step: int, title: str = "", *, aside: bool = False) -> None:
        pass

    def cell(self, quantity: Quantity, table: Table, row: str, column: str) -> float:
        return table.value(row, column)

    def state(self, quantity: Quantity, value: float, because: str) -> float:
        return value


UNLOGGED: Working = _Unlogged()
