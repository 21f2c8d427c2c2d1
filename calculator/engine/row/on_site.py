"""A row on site. Its check knows only straight, even rows, so one that is neither is bounded by some that are."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise, product
from typing import Any

from calculator.engine.core.case import Problem
from calculator.engine.core.checking import check
from calculator.engine.core.display import exact
from calculator.engine.core.fields import NO_CATEGORY
from calculator.engine.core.on_site import (
    MAX_TOLERANCE,
    Differences,
    Freedom,
    Hole,
    LoneAnchors,
    OnSite,
    Point,
    Reshared,
    SiteLayout,
    edge_distances,
    eight_ways,
)
from calculator.engine.core.warnings import ResultWarning
from calculator.engine.families.common.case import RowCase
from calculator.engine.row.load_sharing import load_factor
from catalogue.sheet import Catalogue

OFF_THE_LOAD = ResultWarning(
    "offset",
    "Load taken to move too",
    "The load is taken to move with the anchors. If it stays where it was designed, its offset pries on them, which "
    "can multiply their tension and is not checked. Then design this location as a base plate.",
)


def shifted(case: RowCase, *, across: float = 0, up: float = 0, apart: float = 0) -> RowCase:
    """The whole row moved, with its edge below and its side edge to the right."""
    return case.changed(
        edge=None if case.edge is None else case.edge + up,
        side_edge=None if case.side_edge is None else case.side_edge - across,
        spacing=(case.spacing or 0) + apart if (case.anchors or 1) > 1 else case.spacing,
    )


def _trials(case: RowCase, distance: float) -> Iterator[RowCase]:
    """A data sheet's edge shear can fall as an edge moves away, so each edge is tried farther too."""
    yield shifted(case, across=distance, up=-distance, apart=-distance)
    yield shifted(case, across=distance, up=distance, apart=-distance)
    for across, up in eight_ways(distance):
        yield shifted(case, across=across, up=up, apart=-abs(across))


def _freedom(result: Any) -> Freedom:
    fixing = result.fixing
    # No trial may have a length of nothing.
    limit = min([MAX_TOLERANCE, *(length - 1 for length in (fixing.edge, fixing.side_edge, fixing.spacing) if length)])
    remarks = []
    if fixing.anchors > 1 and fixing.edge is not None and fixing.shear:
        limit = min(limit, fixing.size.diameter)
        remarks.append("An anchor that stands more than its own diameter in front of the others takes all their shear.")
    # An empty depth would follow a bar's development length as its cover shrinks, but the hole does not.
    case = result.case.changed(depth=fixing.depth)
    return Freedom([Hole(partial(_trials, case), limit)], is_by_anchor=False, remarks=remarks)


def _lone_anchors(result: Any, catalogue: Catalogue) -> LoneAnchors:
    """The anchor at the side edge stands for all. If it cannot be checked alone, its capacity in the row serves."""
    fixing = result.fixing
    alone = result.case.changed(anchors=1, spacing=None, sustained=False, depth=fixing.depth, tension=1, shear=None)
    static: Any = check(alone.changed(seismic_category=NO_CATEGORY, filled_holes=None), catalogue)
    as_given: Any = check(alone, catalogue)
    capacities = static.capacities or as_given.capacities or result.capacities
    return LoneAnchors(tensions=[fixing.tension], capacities=[capacities.tension])


def _layout(case: RowCase) -> SiteLayout:
    points = tuple((index * (case.spacing or 0), 0.0) for index in range(case.anchors or 1))
    edges = {}
    if case.edge is not None:
        edges["bottom"] = -case.edge
    if case.side_edge is not None:
        edges["right"] = points[-1][0] + case.side_edge
    return SiteLayout(points=points, edges=edges, sides=("bottom", "right"))


def _placed(case: RowCase, differences: Differences) -> RowCase:
    layout = _layout(case)
    built = layout.built(differences).values()
    distances = edge_distances(built, layout.built_edges(differences))
    # A direction means nothing until there is an edge, and is then taken as straight at it.
    angle = None if case.edge is None and "bottom" in distances else case.shear_angle
    placed = case.changed(edge=distances.get("bottom"), side_edge=distances.get("right"), shear_angle=angle)
    if len(built) == 1 < len(layout.points):
        fault = "One anchor cannot keep a row's fixture from turning. Design this location as a base plate."
    elif len({x for x, _ in built}) < len(built):
        fault = "Two anchors stand one above the other, which is no longer a row. Design this location as a base plate."
    elif max(y for _, y in built) - min(y for _, y in built) > MAX_TOLERANCE:
        fault = (
            f"The anchors are more than {MAX_TOLERANCE} mm out of line, which is no longer a row. "
            "Design this location as a base plate."
        )
    elif any(distance <= 0 for distance in distances.values()):
        fault = "An anchor is at or beyond the edge of the concrete."
    else:
        return placed
    return replace(placed, problems=(Problem("anchors", fault),))


def _reshared(result: Any, differences: Differences, catalogue: Catalogue) -> Reshared:
    case = result.case
    layout = _layout(case)
    built = list(layout.built(differences).values())
    is_off_load = bool(differences.moves) if len(built) == 1 else any(y for _, y in built)
    warnings = (OFF_THE_LOAD,) if is_off_load else ()
    if len(built) == 1 or not (differences.moves or differences.left_out):
        return Reshared([result], [], warnings)
    designed = [x for x, _ in layout.points]
    gaps = [round(right - left, 6) for left, right in pairwise(sorted(x for x, _ in built))]
    assumptions = [f"It is checked as a straight row of {len(built):,} at the least spacing, {exact(min(gaps))} mm."]
    tension_factor = shear_factor = load_factor(designed, [x for x, _ in built])
    if tension_factor > 1:
        assumptions.append(
            f"The loads stay where they were designed, so the most loaded anchor takes {exact(tension_factor)} times "
            "its share, the most by a rigid, simple or continuous fixture. Every anchor is checked for that."
        )
    edges = [case.edge]
    if case.edge is not None:
        lowest, highest = min(y for _, y in built), max(y for _, y in built)
        edges.append(round(case.edge + highest - lowest, 6))
        assumptions.append("The whole row is taken at the nearest anchor's edge distance, and at the farthest's.")
        front = _front_row(built, result.fixing.size.diameter)
        if case.shear and len(front) < len(built):
            shear_factor = max(shear_factor, load_factor(designed, front))
            assumptions.append(
                "The anchors nearest the edge stand more than a diameter in front of others, so they take all of the "
                f"shear: {exact(shear_factor)} times their share. Every anchor is checked for that."
            )
    loaded = case.changed(
        anchors=len(built),
        tension=case.tension and round(case.tension * tension_factor, 9),
        shear=case.shear and round(case.shear * shear_factor, 9),
    )
    layouts = dict.fromkeys(product(edges, (min(gaps), max(gaps))))
    results = [check(loaded.changed(edge=edge, spacing=gap), catalogue) for edge, gap in layouts]
    return Reshared(results, assumptions, warnings)


def _front_row(built: list[Point], diameter: float) -> list[float]:
    """The places along the row of the anchors that are within a diameter of the nearest to the edge."""
    lowest = min(y for _, y in built)
    return [x for x, y in built if y <= lowest + diameter + 1e-6]


ROW_ON_SITE = OnSite(freedom=_freedom, lone_anchors=_lone_anchors, layout=_layout, placed=_placed, reshared=_reshared)
