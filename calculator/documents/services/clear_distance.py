"""What "no edge near" means in mm: how far from every anchor an edge that a design leaves out must be."""

from itertools import takewhile
from math import ceil
from typing import Any

from calculator import engine
from calculator.documents.services.listed_designs import ListedDesign
from calculator.documents.services.set_out import SIDES, outermost
from calculator.engine import PASS, Edges, PlateResult, RowResult, SituationResult, kind_of
from calculator.register.services.checks import check_values
from calculator.register.services.kept_products import as_used, with_retired
from catalogue.sheet import Catalogue

_MULTIPLES = (1, 1.5, 2, 3, 5)


def clear_distance(design: ListedDesign, catalogue: Catalogue) -> float | None:
    """The reach of its anchors, or the least multiple of that at which it is checked to pass with edges there.

    None if there is no such multiple. A barrier or a ledger must pass both as designed and at its maximum spacing.
    """
    kept = design.report["firm_product"]
    catalogue = as_used(kept, with_retired(kept, catalogue))
    drawn, at_maximum = kind_of(design.case).as_drawn(design.case, design.report)
    distances = []
    for values in (design.case, drawn) if at_maximum else (design.case,):
        checked = check_values(values, catalogue)
        result: Any = checked.direct if isinstance(checked, SituationResult) else checked
        if result.verdict != PASS:
            return None
        distance = _of_plate(result, catalogue) if isinstance(result, PlateResult) else _of_row(result, catalogue)
        if distance is None:
            return None
        distances.append(distance)
    return max(distances)


def _of_plate(result: PlateResult, catalogue: Catalogue) -> float | None:
    """Past the reach of shear, a farther edge never lowers a plate's capacity. So the first that passes will do."""
    case = result.case
    has_shear = any(checked.load.Vx or checked.load.Vy or checked.load.T for checked in result.loads)
    for distance in _distances(result.fixing, has_shear=has_shear):
        edges = (case.edges or Edges())._asdict()
        for side, (axis, sense) in SIDES.items():
            edges[side] = edges[side] or sense * outermost(case.positions or (), side)[axis] + distance
        if engine.check(case.changed(edges=Edges(**edges)), catalogue).verdict == PASS:
            return distance
    return None


def _of_row(result: RowResult, catalogue: Catalogue) -> float | None:
    """A data sheet's edge shear can fall as the edge moves away, so every farther distance must pass too."""
    distances = reversed(_distances(result.fixing, has_shear=bool(result.case.shear)))
    return min(takewhile(lambda distance: _row_holds(result, distance, catalogue), distances), default=None)


def _row_holds(result: RowResult, distance: float, catalogue: Catalogue) -> bool:
    """A row can be checked with only one corner. If that takes nothing from its tension, the other sides will not."""
    case = result.case
    cases = [case.changed(edge=case.edge or distance, side_edge=case.side_edge or distance)]
    # An edge that is left out may lie in any direction from the shear. Only a ledger has a top edge, and it bears down.
    angles = (0, 90) if case.shear and case.top_edge is None else (case.shear_angle,)
    cases += [case.changed(edge=distance, side_edge=distance, shear_angle=angle) for angle in angles]
    trials = [engine.check(trial, catalogue) for trial in cases]
    if any(trial.verdict != PASS or (result.is_developed and not trial.is_developed) for trial in trials):
        return False
    return not case.tension or _tension(trials[0]) >= _tension(result) - 1e-9


def _tension(result: Any) -> float:
    return result.capacities.concrete_tension


def _distances(fixing: Any, *, has_shear: bool) -> list[float]:
    h, d = fixing.depth, fixing.size.diameter
    if fixing.bond_strength is not None:
        # For a starter bar a cover of 3d earns all that cover can. The drill's drift may call for more.
        reach = max(3 * d, 40 + 0.06 * h) + d / 2
    elif has_shear:
        # EN 1992-4, 7.2.2.5.
        reach = max(10 * h, 60 * d)
    else:
        # Splitting reaches farthest by the standard, and Reo 502 SA's bond among the data sheets.
        reach = max(2.4 * h, 12.8 * d)
    return [float(ceil(reach * multiple / 10 - 1e-9) * 10) for multiple in _MULTIPLES]
