"""Step 1."""

from calculator.engine.fixing import Fixing
from calculator.engine.scope import Scope
from catalogue.sheet import Sheet, Size


def depth_range(sheet: Sheet, size: Size) -> tuple[float, float]:
    return sheet.tables["edge_shear"].span("depth", size.name)


def accept(scope: Scope) -> Fixing | None:
    tables = scope.sheet.tables
    steel = scope.steel(tables["steel_tension"])
    depth = scope.depth()
    if _depth_is_covered(scope, depth):
        scope.thickness_by_size(depth)
    scope.minima(tables["minima"])
    scope.concrete(tables["strength_tension"])
    return scope.fixing(steel=steel, depth=depth)


def _depth_is_covered(scope: Scope, depth: float) -> bool:
    least, most = depth_range(scope.sheet, scope.size)
    source = scope.sheet.tables["edge_shear"].name
    diameters = scope.sheet.rules.get("flooded_depth_in_diameters")
    if diameters and scope.case.hole == "flooded" and diameters * scope.size.diameter < most:
        most, source = diameters * scope.size.diameter, f"{source} and the limit of {diameters}d in a flooded hole"
    return scope.within("depth", depth, source, least=least, most=most)
