"""Step 1."""

from calculator.engine.core.fixing import Fixing
from calculator.engine.families.common.scope import Scope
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
    scope.concrete(tables["strength_tension"].down("cone"))
    return scope.fixing(steel=steel, depth=depth)


def _depth_is_covered(scope: Scope, depth: float) -> bool:
    sheet = scope.sheet
    size = scope.size
    table = sheet.tables["edge_shear"]
    least, most = depth_range(sheet, size)
    source = table.name
    if scope.case.hole == "flooded":
        diameters = sheet.rules.get("flooded_depth_in_diameters")
        if diameters and diameters * size.diameter < most:
            most = diameters * size.diameter
            source = f"{source} and the limit of {diameters}d in a flooded hole"
    return scope.within("depth", depth, source, least=least, most=most, read=(table, "depth", size.name))
