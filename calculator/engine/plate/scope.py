"""Step 1: what refuses a plate, beyond all that refuses one of its anchors."""

from collections.abc import Sequence
from itertools import combinations
from math import dist

from calculator.engine.anchor.categories import accept_earthquake
from calculator.engine.core.case import Problem
from calculator.engine.core.category import category_in_force
from calculator.engine.core.display import exact, figures, listed
from calculator.engine.core.formula import Quantity
from calculator.engine.core.on_site import FACING
from calculator.engine.core.parsing import quoted
from calculator.engine.families import family_of, one_anchor_of
from calculator.engine.families.common.scope import LEAST_EDGE, LEAST_SPACING, Scope
from calculator.engine.plate.design import is_earthquake
from calculator.engine.plate.forces.anchor_forces import central_torsion
from calculator.engine.plate.geometry import in_line
from calculator.engine.plate.inputs.case import LABELS, PlateCase
from calculator.engine.plate.inputs.fields import SIDES, UNFACTORED
from calculator.engine.plate.inputs.values import Edges, Load, Plate, Point, Standoff
from calculator.engine.plate.modes.steel import has_lever_arm
from calculator.engine.plate.section.scope import check_section
from calculator.engine.plate.unfactored import check_unfactored
from catalogue.sheet import Catalogue, Sheet

MAX_STANDOFF = {"grout": 5, "gap": 3}
"""In anchor diameters."""
LEAST_TORSION = 0.001
"""kNm."""

CLOSEST = Quantity("a", "Least distance between anchors", unit="mm")
INSIDE_PLATE = Quantity("e_p", "Least distance to the plate's rim", unit="mm")
STANDOFF = Quantity("t_s", "Stand-off height", unit="mm")
_TO_EDGE = {side: Quantity("e", f"Least distance to the {side} edge", unit="mm") for side in SIDES}


def suits_plate(sheet: Sheet) -> bool:
    """Whether a product can be checked under a plate."""
    return one_anchor_of(sheet) is not None


def product_problem(sheet: Sheet, catalogue: Catalogue) -> Problem:
    others = [other.title for other in catalogue.sheets.values() if suits_plate(other)]
    return Problem(
        "product",
        f"{sheet.title} cannot be checked under a base plate: {family_of(sheet).why_no_plate}. "
        "Use the row method, with the load on each anchor" + (f", or choose {listed(others)}." if others else "."),
    )


def check_limits(scope: Scope, case: PlateCase) -> None:
    """Each limit is tested whenever the values that it needs could be read, so that every problem is named."""
    if case.plate is None:
        scope.refuse("plate", "Plate: the width, length and thickness are required.", missing=True)
    if case.positions is None:
        scope.refuse("positions", "Anchor positions: at least one anchor is required.", missing=True)
    if case.unfactored_loads:
        check_unfactored(scope, case)
    elif case.loads is None and UNFACTORED not in dict(case.unread):
        scope.refuse("loads", "Load cases: at least one is required.", missing=True)
    if case.column:
        check_section(scope, case.column, case.plate, case.positions)
    if case.plate and case.positions:
        _inside_plate(scope, case.plate, case.positions)
    if case.positions and len(case.positions) > 1:
        _spacing(scope, case.positions)
    if case.edges:
        _edges(scope, case.edges, case.plate, case.positions)
    if case.standoff:
        _standoff(scope, case.standoff, case.positions)
    if case.positions and len(case.positions) == 1:
        _lone_torsion(scope, case.positions[0], case.load_cases)
    if loads := earthquake_loads(case, scope.sheet):
        accept_earthquake(scope)
        if case.standoff and has_lever_arm(case.standoff, scope.size.diameter):
            _lever_in_earthquake(scope, case.standoff, loads)


def earthquake_loads(case: PlateCase, sheet: Sheet) -> list[Load]:
    category = category_in_force(case, sheet)
    return [load for load in case.load_cases if is_earthquake(load, category)]


def _refuse(scope: Scope, field: str, message: str) -> None:
    scope.refuse(field, f"{LABELS[field]}: {message}")


def _mm(value: float) -> str:
    return f"{figures(value, 7)} mm"


def _inside_plate(scope: Scope, plate: Plate, positions: Sequence[Point]) -> None:
    insets = [min(plate.width / 2 - abs(x), plate.length / 2 - abs(y)) for x, y in positions]
    nearest = min(insets)
    d = scope.size.diameter
    if not scope.working.limit(INSIDE_PLATE, nearest, least=d, source="one diameter"):
        where = "outside the plate" if nearest < 0 else f"{_mm(nearest)} inside the plate"
        needed = f"It must be at least one diameter, {_mm(d)}, inside."
        _refuse(scope, "positions", f"anchor {insets.index(nearest) + 1} is {where}. {needed}")


def _spacing(scope: Scope, positions: Sequence[Point]) -> None:
    table = scope.sheet.tables["minima"]
    least = scope.working.cell(LEAST_SPACING, table, "a_m", scope.size.name)
    apart, one, other = min([(dist(a, b), i, j) for (i, a), (j, b) in combinations(enumerate(positions, start=1), 2)])
    if not scope.working.limit(CLOSEST, apart, least=least, source=table.name):
        _refuse(
            scope,
            "positions",
            f"anchors {one} and {other} are {_mm(apart)} apart, "
            f"below the minimum of {_mm(least)} for {scope.size.name}, {table.name}.",
        )


def _edges(scope: Scope, edges: Edges, plate: Plate | None, positions: Sequence[Point] | None) -> None:
    table = scope.sheet.tables["minima"]
    least = scope.working.cell(LEAST_EDGE, table, "e_m", scope.size.name)
    faults = []
    for side, edge in zip(SIDES, edges, strict=True):
        if edge is None:
            continue
        axis, sense = FACING[side]
        if plate and (half := (plate.width, plate.length)[axis] / 2) > edge + 1e-9:
            faults.append(
                f"the plate overhangs the {side} edge by {_mm(half - edge)} "
                f"(that edge is {_mm(edge)} from the plate's centre)"
            )
        if not positions:
            continue
        distances = [edge - sense * point[axis] for point in positions]
        nearest = min(distances)
        if not scope.working.limit(_TO_EDGE[side], nearest, least=least, source=table.name):
            where = f"beyond the {side} edge" if nearest < 0 else f"{_mm(nearest)} from the {side} edge"
            faults.append(
                f"anchor {distances.index(nearest) + 1} is {where}, "
                f"but the minimum is {_mm(least)} for {scope.size.name}, {table.name}"
            )
    if faults:
        _refuse(scope, "edges", "; ".join(faults) + ".")


def _standoff(scope: Scope, standoff: Standoff, positions: Sequence[Point] | None) -> None:
    d = scope.size.diameter
    diameters = MAX_STANDOFF[standoff.type]
    limit = f"{diameters} diameters for {'grout' if standoff.type == 'grout' else 'a gap'}"
    if not scope.working.limit(STANDOFF, standoff.height, most=diameters * d, source=limit):
        most = f"{_mm(diameters * d)} for {scope.size.name}"
        _refuse(scope, "standoff", f"the height of {exact(standoff.height)} mm is above {most}, which is {limit}.")
    if standoff.type == "gap" and positions and in_line(positions, 2 * d):
        _refuse(
            scope,
            "standoff",
            f"over a gap the plate could rock, as all anchors are within {_mm(2 * d)} of one straight line. "
            "Grout under it, or add an anchor off that line.",
        )


def _lever_in_earthquake(scope: Scope, standoff: Standoff, loads: Sequence[Load]) -> None:
    """Our rule: seismic assessments test no anchor in bending."""
    thin = f"grout no more than {_mm(scope.size.diameter / 2)} thick"
    if standoff.type == "gap":
        fault = f"{quoted(loads[0].name)} is an earthquake load, and there is no seismic data for anchors over a gap."
        advice = f"Set the plate on the concrete or on {thin}, or grout under it and carry the shear with a shear key."
        _refuse(scope, "standoff", f"{fault} {advice}")
    elif sheared := next((load for load in loads if load.Vx or load.Vy or load.T), None):
        fault = (
            f"{quoted(sheared.name)} is an earthquake load with shear or torsion, which would bend the anchors in "
            f"{_mm(standoff.height)} of grout, and there is no seismic data for that."
        )
        advice = f"Carry the shear with a shear key and leave it out of the load, or use {thin}."
        _refuse(scope, "standoff", f"{fault} {advice}")


def _lone_torsion(scope: Scope, position: Point, loads: Sequence[Load]) -> None:
    x, y = position
    for load in loads:
        T_c = abs(central_torsion(T=load.T, x_c=x, V_y=load.Vy, y_c=y, V_x=load.Vx))
        if T_c > LEAST_TORSION + 1e-12:
            twist = f"{quoted(load.name)} twists the plate about its only anchor, by {figures(T_c)} kNm."
            _refuse(scope, "loads", f"{twist} One anchor cannot resist torsion: add a second.")
            return
