"""What a search may change in a row. The total load is a fact of the job, and never falls."""

from collections.abc import Callable, Iterator
from math import ceil

from calculator.engine.anchor.methods import method_in_force
from calculator.engine.core.case import Case
from calculator.engine.core.display import exact
from calculator.engine.core.fields import MAX_LENGTH
from calculator.engine.core.moves import (
    Change,
    Moves,
    Range,
    Series,
    in_thick_member,
    lengths_between,
    longer,
    range_of,
    steps_above,
)
from calculator.engine.core.result import Result
from calculator.engine.families.common.case import RowCase
from calculator.engine.row.methods import kept_with
from calculator.engine.row.on_site import ROW_ON_SITE
from calculator.engine.row.screen import RowScreen
from calculator.engine.row.sizes import each_size


def _scaled(case: RowCase, factor: float) -> RowCase:
    return case.changed(tension=(case.tension or 0) * factor, shear=(case.shear or 0) * factor)


def _fixes(case: RowCase, result: Result, passes: Callable[[Case], bool]) -> Iterator[Series]:
    yield longer(case, "edge")
    yield longer(case, "side_edge")
    if _has_neighbours(case):
        yield longer(case, "spacing")
    if not result.problems:
        yield Series("anchors", _one_more_anchor(case))


def _one_more_anchor(case: RowCase) -> Iterator[Change]:
    """The row's spacing stays. A lone anchor gets a neighbour at the least spacing that passes."""
    count = (case.anchors or 1) + 1
    # Rounded up, so that the row never carries less in all than it did.
    shared = {
        name: ceil(load * (count - 1) / count * 100 - 1e-9) / 100
        for name in ("tension", "shear")
        if (load := getattr(case, name))
    }
    each = " and ".join(f"{exact(load)} kN {name}" for name, load in shared.items())
    spacings = [case.spacing or 0] if _has_neighbours(case) else steps_above(0)
    for spacing in spacings:
        text = f"{count} anchors at {exact(spacing)} mm sharing the same total load"
        if each:
            text += f", {each} each"
        yield Change(text, case.changed(anchors=count, spacing=spacing, **shared))


def _ranges(case: RowCase, depth: float) -> Iterator[Range]:
    names = ("edge", "spacing") if _has_neighbours(case) else ("edge",)
    for name in names:
        if (present := getattr(case, name)) is not None:
            yield range_of(case, name, present=present, lengths=lengths_between(0, max(2 * present, 3.5 * depth)))


def _has_neighbours(case: RowCase) -> bool:
    return (case.anchors or 1) > 1


ROW_MOVES = Moves(
    scaled=_scaled,
    fixes=_fixes,
    ranges=_ranges,
    more_room={
        "more edge distance": lambda case: case.changed(edge=None, side_edge=None, top_edge=None),
        "a thicker member": in_thick_member,
        "wider spacing": lambda case: case.changed(spacing=MAX_LENGTH) if _has_neighbours(case) else case,
    },
    each_size=each_size,
    screen=RowScreen,
    method=method_in_force,
    kept_with=kept_with,
    on_site=ROW_ON_SITE,
)
