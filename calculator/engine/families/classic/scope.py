"""Step 1."""

from collections.abc import Sequence
from math import ceil

from calculator.engine.core.display import exact, listed
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.families.common.family import depths_between
from calculator.engine.families.common.scope import Scope
from catalogue.sheet import Sheet, Size

CAPSULE_DEPTH = Quantity("h", "Effective depth", unit="mm", source="Step 1c")
ROUNDED_THICKNESS = Quantity("b_m", "Minimum member thickness", unit="mm", source="Installation details")


@formula("h_m", unit="mm", source="Table 2a's first row and its note")
def least_depth(h_1: float, d_h: float) -> float:
    """Minimum depth."""
    return max(h_1, 6 * d_h)


@formula("b_0", unit="mm", source="Installation details")
def unrounded_thickness(h: float) -> float:
    """Minimum thickness, unrounded."""
    return max(1.25 * h, 100)


@formula("b_m", unit="mm", source="Step 1c")
def least_thickness(h: float, d_h: float) -> float:
    """Minimum member thickness."""
    return max(1.25 * h, h + 2 * d_h)


def depths(sheet: Sheet, size: Size) -> Sequence[float]:
    """A deeper hole than Table 2a's last row is allowed, but gains nothing."""
    if "capsules" in sheet.rules:
        return size.depths
    rows = sheet.tables["concrete_tension"].down(size.name).xs
    return depths_between(least_depth(h_1=rows[0], d_h=size.hole), rows[-1])


def accept(scope: Scope) -> Fixing | None:
    tables = scope.sheet.tables
    steel = scope.steel(tables["steel_tension"])
    depth = scope.depth()
    is_covered = _suits_capsules(scope, depth) if "capsules" in scope.sheet.rules else _is_deep_enough(scope, depth)
    if is_covered:
        _thickness(scope, depth)
    scope.minima(tables["minima"])
    scope.concrete(tables["strength_tension"].along("X_nc"))
    return scope.fixing(steel=steel, depth=depth) if is_covered else None


def _suits_capsules(scope: Scope, depth: float) -> bool:
    size = scope.size
    if depth not in size.depths:
        scope.refuse(
            "depth",
            f"Effective depth {exact(depth)} mm does not suit the capsules for {size.name}, which fill a hole of "
            f"{listed(map(exact, size.depths))} mm, Installation details.",
        )
    if "depth" in scope.refused:
        return False
    scope.working.state(CAPSULE_DEPTH, depth, "A depth that the capsules are made for.")
    return True


def _is_deep_enough(scope: Scope, depth: float) -> bool:
    column = scope.sheet.tables["concrete_tension"].down(scope.size.name)
    least = least_depth.apply(scope.working, h_1=column.xs[0], d_h=scope.size.hole)
    return scope.within("depth", depth, least_depth.source, least=least, read=column)


def _thickness(scope: Scope, depth: float) -> None:
    working = scope.working
    step = scope.sheet.rules.get("thickness_step")
    if step is None:
        scope.thickness(least_thickness.apply(working, h=depth, d_h=scope.size.hole))
        return
    rounded = ceil(unrounded_thickness.apply(working, h=depth) / step - 1e-9) * step
    working.state(ROUNDED_THICKNESS, rounded, f"Rounded up to {step} mm, as the table's thicknesses are.")
    scope.thickness(rounded, ROUNDED_THICKNESS.source)
