"""Step 1: what refuses a section."""

from collections.abc import Sequence
from math import dist, floor

from calculator.engine.core.display import figures
from calculator.engine.core.formula import Quantity
from calculator.engine.families.common.scope import Scope
from calculator.engine.plate.inputs.case import LABELS
from calculator.engine.plate.inputs.values import Column, Plate, Point
from calculator.engine.plate.section.walls import encloses, is_cleat, is_one_line_beside, nearest_points

LEAST_SIZE = 0.5
"""mm. Anything less is a slip, such as a size in metres, and is past what the arithmetic can resolve."""
TO_WALL = Quantity("m", "Least distance to the section", unit="mm")


def check_section(scope: Scope, column: Column, plate: Plate | None, positions: Sequence[Point] | None) -> None:
    if plate and plate.thickness < LEAST_SIZE:
        scope.refuse("plate", f"{LABELS['plate']}: {_too_small('thickness', plate.thickness)}.")
    sizes = {"width": column.width, "length": column.length, "weld": column.weld}
    faults = [_too_small(name, size) for name, size in sizes.items() if size and size < LEAST_SIZE]
    if plate:
        faults.append(_overhang(column, plate))
    if positions and min(column.size) >= LEAST_SIZE:
        faults.append(_among_anchors(scope, column, positions))
    if any(faults):
        scope.refuse("column", f"{LABELS['column']}: {'; '.join(filter(None, faults))}.")


def _too_small(name: str, size: float) -> str:
    return f"the {name} of {size:g} mm is below the least that can be checked, {LEAST_SIZE} mm"


def _overhang(column: Column, plate: Plate) -> str:
    sizes = (plate.width, plate.length)
    over, axis = max((abs(column.centre[axis]) + (column.size[axis] - sizes[axis]) / 2, axis) for axis in (0, 1))
    if over < 1e-9:
        return ""
    return f"it overhangs the plate by {figures(over, 7)} mm along {'xy'[axis]}, and must be wholly on it"


def _among_anchors(scope: Scope, column: Column, positions: Sequence[Point]) -> str:
    for number, anchor in enumerate(positions, start=1):
        if encloses(column, anchor):
            return f"anchor {number} is inside it"
    levers = [dist(anchor, nearest_points(column, anchor)[0]) for anchor in positions]
    # Rounded down, as a limit is shown with all its figures.
    nearest = floor(100 * min(levers) + 1e-7) / 100
    d = scope.size.diameter
    if not scope.working.limit(TO_WALL, nearest, least=d, source="one diameter"):
        return (
            f"anchor {levers.index(min(levers)) + 1} is {figures(nearest, 7)} mm from a wall, "
            f"and must be at least one diameter, {figures(d)} mm, away"
        )
    if is_cleat(column, positions) and not is_one_line_beside(column, positions):
        return (
            "the anchors all lie to one side of it, as in a cleat. That is covered only for one line of anchors, "
            "along x or y, which passes clear of the section"
        )
    return ""
