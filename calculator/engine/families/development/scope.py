"""Step 1, and the two limits that wait for the development length."""

from math import ceil

from calculator.engine.core.display import exact
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import formula
from calculator.engine.families.common.scope import Scope, thickness_behind_hole
from catalogue.sheet import Sheet, Size

BORROWED_RULE = "the rule for ChemSet 101 PLUS with bar"
"""The book sets no least distance, and leaves no concrete behind the hole."""

least_thickness = formula("b_m", unit="mm", source="ChemSet 101 PLUS sheet")(thickness_behind_hole.function)


@formula("e_m", unit="mm", source="ChemSet 101 PLUS sheet")
def least_distance(k: float, d: float) -> float:
    """Minimum edge distance and spacing."""
    return k * d


@formula("h_m", unit="mm", source="Table 1a's first row")
def least_depth(L: float, h_1: float) -> float:
    """Minimum depth."""
    return min(L, h_1)


def least_spacing(sheet: Sheet, size: Size) -> float:
    return least_distance(k=sheet.rules["least_distance_in_diameters"], d=size.diameter)


def accept_bar(scope: Scope) -> bool:
    """Whether the bar, its layout, the concrete and the loads are within the data."""
    case = scope.case
    sheet = scope.sheet
    scope.ignore("shear_angle")
    if case.steel is not None and case.steel not in sheet.steels:
        scope.refuse_steel(case.steel, sheet.steels, sheet.tables["steel_grade"].name)
    scope.concrete(sheet.tables["strength_tension"].along("X_nc"))
    least = least_distance.apply(scope.working, k=sheet.rules["least_distance_in_diameters"], d=scope.size.diameter)
    if (case.anchors or 1) > 1:
        scope.within("spacing", case.spacing, BORROWED_RULE, least=least)
    scope.edges(least, BORROWED_RULE)
    if case.shear:
        scope.refuse(
            "shear", f"Shear per anchor must be 0, not {exact(case.shear)} kN: {sheet.title} has data for tension only."
        )
    return not scope.problems


def accept_depth(scope: Scope, length: float) -> Fixing | None:
    case = scope.case
    working = scope.working
    working.heading(2, "Depth and member thickness")
    if case.depth is not None:
        column = scope.sheet.tables["concrete_tension"].down(scope.size.name)
        least = least_depth.apply(working, L=length, h_1=column.xs[0])
        if not scope.within("depth", case.depth, least_depth.source, least=least, read=column):
            return None
    depth = length if case.depth is None else case.depth
    scope.thickness(least_thickness.apply(working, h=depth, d_h=scope.size.hole), BORROWED_RULE)
    # A depth that we work out is drilled to the next whole mm.
    return scope.fixing(steel=case.steel or scope.sheet.steels[0], depth=ceil(depth) if case.depth is None else depth)
