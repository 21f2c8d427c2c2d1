"""Readings that more than one step takes from a sheet."""

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working

SINGLE_ANCHOR = Quantity("X_one", "Single anchor effect", source="Note to the table")
_NO_SECOND_EDGE = "1.50"
"""The column of Table 4d-3 that holds Xnn alone."""


@formula("X_nn", source="Table 2e")
def equal_share(n: float) -> float:
    """Multiple anchors effect."""
    return 1 / n


def anchor_share(fixing: Fixing, working: Working) -> float:
    """Xnn of a sheet built on ACI 318. A printed value that is rounded down stands."""
    tables = fixing.sheet.tables
    n = fixing.anchors
    count = str(n)
    in_shear = tables["anchor_count_shear"]
    if tables["anchor_count"].has("X_nn", count):
        return working.cell(equal_share, tables["anchor_count"], "X_nn", count)
    if in_shear.has(count, _NO_SECOND_EDGE) and in_shear.value(count, _NO_SECOND_EDGE) < 1 / n:
        return working.cell(equal_share, in_shear, count, _NO_SECOND_EDGE)
    return equal_share.apply(working, n=n)


def single_anchor(fixing: Fixing, working: Working, table: str) -> float:
    """The tables of a sheet built on EN 1992-4 are for groups, whose seismic factors are lower (its Table C.3)."""
    if fixing.anchors > 1:
        return working.state(SINGLE_ANCHOR, 1, "The table is for a group.")
    return working.state(SINGLE_ANCHOR, fixing.sheet.rules["single_anchor"][table], "A single anchor.")


def nominal_column(fixing: Fixing) -> str:
    """The column for the deepest nominal depth that the anchor reaches, or for the first if it reaches none."""
    size = fixing.size
    if len(size.depths) == 1:
        return size.name
    reached = max((depth for depth in size.depths if depth <= fixing.depth), default=size.depths[0])
    return f"{size.name} at {int(reached)}"


def is_hot(fixing: Fixing) -> bool:
    return fixing.max_temperature > fixing.sheet.temperatures[0]
