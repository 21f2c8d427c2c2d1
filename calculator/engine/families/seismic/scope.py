"""Step 1."""

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import formula
from calculator.engine.families.common.scope import Scope
from catalogue.sheet import Sheet, Size
from catalogue.tables import Curve


@formula("b_m", unit="mm", source="Installation details")
def thickness_by_depth(h: float) -> float:
    """Minimum member thickness."""
    return 1.5 * h


def depth_range(sheet: Sheet, size: Size) -> tuple[float, float]:
    tabled = sheet.tables["concrete_tension"].down(size.name).xs
    return max(tabled[0], sheet.rules.get("depth_in_holes", 0) * size.hole), tabled[-1]


def accept_aci(scope: Scope) -> Fixing | None:
    depth = scope.depth()
    anchors = scope.case.anchors or 1
    if _check_depth(scope, depth):
        scope.thickness(thickness_by_depth.apply(scope.working, h=depth), "the installation table's 1.5 h")
    if anchors > 1:
        counts = scope.sheet.tables["anchor_count"].along("X_nn")
        scope.within("anchors", anchors, counts.table.name, most=counts.xs[-1], read=counts)
    fixing = _accept_the_rest(scope, depth, scope.sheet.tables["strength_tension"].down("cone"))
    return None if _refuses_sustained(scope) else fixing


def accept_en(scope: Scope) -> Fixing | None:
    fixing = accept_anchor(scope)
    return None if _refuses_sustained(scope) else fixing


def accept_anchor(scope: Scope) -> Fixing | None:
    """For a sheet built on EN 1992-4, whatever the method. The standard's allows for lasting tension."""
    depth = scope.depth()
    if _check_depth(scope, depth):
        scope.thickness_by_size(depth)
    return _accept_the_rest(scope, depth, scope.sheet.tables["strength_tension"].along("X_nc"))


def _check_depth(scope: Scope, depth: float) -> bool:
    """Whether there is a depth to hold the member's thickness against, even one that the data does not cover."""
    if "depth" in scope.refused:
        return False
    table = scope.sheet.tables["concrete_tension"]
    least, most = depth_range(scope.sheet, scope.size)
    source = table.name
    if least > table.down(scope.size.name).xs[0]:
        source = f"{source} and step 1c ({scope.sheet.rules['depth_in_holes']} hole diameters)"
    scope.within("depth", depth, source, least=least, most=most, read=table.down(scope.size.name))
    return True


def _accept_the_rest(scope: Scope, depth: float, strengths: Curve) -> Fixing | None:
    tables = scope.sheet.tables
    steel = scope.steel(tables["steel_tension"])
    scope.minima(tables["minima"])
    scope.concrete(strengths)
    return scope.fixing(steel=steel, depth=depth)


def _refuses_sustained(scope: Scope) -> bool:
    if scope.case.sustained:
        scope.refuse(
            "sustained",
            f"Sustained tension: the data sheet of {scope.sheet.title} has no factor for long-term tension.",
        )
    return bool(scope.case.sustained)
