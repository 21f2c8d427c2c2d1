"""Step 4: what a row does to each anchor's edge shear (Tables 4d and 4e)."""

from bisect import bisect_right
from functools import cache

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Formula, Quantity, formula
from calculator.engine.core.working import Working
from catalogue.tables import Table

SPACING = Quantity("X_va", "Spacing effect, shear")


@formula("X_va", source="Table 4d")
def blank_cell(a: float, e: float) -> float:
    """Spacing effect at a blank cell."""
    return min(1, 0.5 + a / (5 * e))


@formula("X_va", source="Table 4d")
def between_rows(X_1: float, X_2: float, a: float, a_1: float, a_2: float) -> float:
    """Spacing effect, between two rows."""
    return X_1 + (X_2 - X_1) * (a - a_1) / (a_2 - a_1)


@formula("X_va", source="Table 4d")
def between_columns(X_va1: float, X_va2: float, e: float, e_1: float, e_2: float) -> float:
    """Spacing effect, shear."""
    return X_va1 + (X_va2 - X_va1) * (e - e_1) / (e_2 - e_1)


@formula("r", source="Table 4e")
def spacing_ratio(a: float, e: float) -> float:
    """Spacing ratio."""
    return min(1, a / (2.5 * e))


@formula("X_vn", source="Table 4e")
def multiple_anchors_effect(n: float, r: float) -> float:
    """Multiple anchors effect."""
    return 2 * (1 + (n - 1) * r) / (n * (1 + r))


_NEARER = Quantity("X_va1", "Table 4d's column before e")
_FARTHER = Quantity("X_va2", "Table 4d's column after e")
_ROW_BEFORE = blank_cell.named("X_1", "Table 4d's row before a")
_ROW_AFTER = blank_cell.named("X_2", "Table 4d's row after a")


def row_effects(fixing: Fixing, working: Working, e: float) -> tuple[float, float]:
    """Xva and Xvn."""
    n = fixing.anchors
    a = fixing.spacing
    if n == 1:
        X_va = working.state(SPACING, 1, "A single anchor.")
        X_vn = working.state(multiple_anchors_effect, 1, "A single anchor.")
        return X_va, X_vn
    X_va = _spacing_effect(fixing.sheet.tables["spacing_shear"], working, a, e)
    r = spacing_ratio.apply(working, a=a, e=e)
    return X_va, multiple_anchors_effect.apply(working, n=n, r=r)


def _spacing_effect(table: Table, working: Working, a: float, e: float) -> float:
    _, edges = _headings(table)
    after = bisect_right(edges, e)
    if after == len(edges) or edges[after - 1] == e:
        return _down_column(table, working, SPACING, index=after - 1, a=a)
    X_va1 = _down_column(table, working, _NEARER, index=after - 1, a=a)
    X_va2 = _down_column(table, working, _FARTHER, index=after, a=a)
    return between_columns.apply(working, X_va1=X_va1, X_va2=X_va2, e=e, e_1=edges[after - 1], e_2=edges[after])


def _down_column(table: Table, working: Working, quantity: Quantity, *, index: int, a: float) -> float:
    column = table.columns[index].key
    printed = table.down(column)
    if a >= printed.xs[0]:
        # Each column ends in 1.00, which is also what the blank cells below it count as.
        return working.linear(quantity, printed, a)
    spacings, edges = _headings(table)
    after = bisect_right(spacings, a)
    a_1, a_2 = spacings[after - 1], spacings[after]
    row = table.rows[after].key
    if not table.has(row, column):
        return _giving(blank_cell, quantity).apply(working, a=a, e=edges[index])
    X_1 = _ROW_BEFORE.apply(working, a=a_1, e=edges[index])
    X_2 = working.cell(_ROW_AFTER, table, row, column)
    return _giving(between_rows, quantity).apply(working, X_1=X_1, X_2=X_2, a=a, a_1=a_1, a_2=a_2)


@cache
def _giving(rule: Formula, quantity: Quantity) -> Formula:
    return rule.named(quantity.symbol, quantity.title)


@cache
def _headings(table: Table) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Table 4d's spacings, and its edge distances."""
    return tuple(float(row.key) for row in table.rows), tuple(float(column.key) for column in table.columns)
