"""A plate on site. Each of its anchors has a position of its own, so a hole that moves is only another plate."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from calculator.engine.core.display import listed
from calculator.engine.core.on_site import (
    FACING,
    MAX_TOLERANCE,
    Differences,
    Freedom,
    Hole,
    LoneAnchors,
    OnSite,
    Reshared,
    SiteLayout,
    eight_ways,
)
from calculator.engine.plate.design import PlateDesign
from calculator.engine.plate.forces.anchor_forces import equal_forces
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.values import Edges, Load, Point
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.result import PlateResult
from calculator.engine.plate.section.walls import is_cleat
from catalogue.sheet import Catalogue

_CLEAT = "The anchors of a cleat must stay in one line, so none may move on its own."
_HOLE_IN_PLATE = "A moved anchor needs its own round hole in the plate. Do not slot or enlarge one."
_PULL = Load("Proof test", N=1, seismic=False, sustained=0)


def _freedom(result: PlateResult) -> Freedom:
    case = result.case
    positions = case.positions or ()
    is_fixed = case.column is not None and len(positions) > 1 and is_cleat(case.column, positions)
    # With the worst load first, a trial that fails does so at once.
    trial: Any = case.kind.moves.worst_first(result, None)
    holes = [Hole(partial(_moved, trial, index), 0 if is_fixed else MAX_TOLERANCE) for index in range(len(positions))]
    return Freedom(holes, is_by_anchor=True, remarks=[_HOLE_IN_PLATE], why_none=_CLEAT if is_fixed else "")


def _moved(case: PlateCase, index: int, distance: float) -> Iterator[PlateCase]:
    positions = list(case.positions or ())
    x, y = positions[index]
    for across, up in eight_ways(distance):
        positions[index] = (x + across, y + up)
        yield replace(case, positions=tuple(positions))


def _lone_anchors(result: PlateResult, catalogue: Catalogue) -> LoneAnchors:
    design = result.design
    if design is None:
        raise ValueError("A refused plate has no anchors to test.")
    tensions = [each.forces.tensions for checked in result.loads for each in checked.force_sets]
    return LoneAnchors(
        tensions=[max(0.0, *of_anchor) for of_anchor in zip(*tensions, strict=True)],
        capacities=[_capacity_alone(design, position) for position in design.layout.positions],
    )


def _capacity_alone(design: PlateDesign, position: Point) -> float:
    layout = Layout(design.layout.plate, [position], design.layout.edges, None)
    alone = replace(design, layout=layout, column=None).check_forces(_PULL, equal_forces(1, _PULL))
    return _PULL.N / max(alone.utilisation[mode] or 0 for mode in ("steel_tension", "bond", "cone", "splitting"))


def _layout(case: PlateCase) -> SiteLayout:
    from_centre = (case.edges or Edges())._asdict()
    return SiteLayout(
        points=case.positions or (),
        edges={side: FACING[side][1] * distance for side, distance in from_centre.items() if distance is not None},
        sides=tuple(FACING),
        plate=case.plate and (case.plate.width, case.plate.length),
        section=case.column and (case.column.centre, case.column.size),
    )


def _placed(case: PlateCase, differences: Differences) -> PlateCase:
    layout = _layout(case)
    edges = {side: FACING[side][1] * at for side, at in layout.built_edges(differences).items()}
    return replace(case, positions=tuple(layout.built(differences).values()), edges=Edges(**edges) if edges else None)


def _reshared(result: PlateResult, differences: Differences, catalogue: Catalogue) -> Reshared:
    assumptions = []
    if differences.moves:
        assumptions.append("The plate and what stands on it are where they were designed to be.")
    if differences.moves or differences.left_out:
        assumptions.append("A hole in the plate that is not used is taken not to weaken it.")
    count = len(result.case.positions or ()) + len(differences.left_out)
    kept = [number for number in range(1, count + 1) if number not in differences.left_out]
    if kept != list(range(1, len(kept) + 1)):
        numbers = listed(map(str, kept), "and")
        assumptions.append(f"The calculation numbers the anchors that remain from 1: they are the design's {numbers}.")
    return Reshared([result], assumptions)


PLATE_ON_SITE = OnSite(freedom=_freedom, lone_anchors=_lone_anchors, layout=_layout, placed=_placed, reshared=_reshared)
