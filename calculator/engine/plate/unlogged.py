"""A log that keeps nothing. Every load case is checked with it, and the one to be shown is checked again."""

from calculator.engine.formula import Formula, Quantity
from calculator.engine.working import Working
from catalogue.tables import Table


class _Unlogged(Working):
    __slots__ = ()

    def heading(self, step: int, title: str, *, aside: bool = False) -> None:
        pass

    def apply(self, formula: Formula, /, **values: float) -> float:
        return formula.function(**values)

    def cell(self, quantity: Quantity, table: Table, row: str, column: str) -> float:
        return table.value(row, column)

    def state(self, quantity: Quantity, value: float, because: str) -> float:
        return value


UNLOGGED: Working = _Unlogged()
