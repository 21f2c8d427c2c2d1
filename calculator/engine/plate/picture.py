"""What a drawing of a plate needs, as plain JSON. Lengths are mm from the plate's centre; anchors count from 0."""

from math import isfinite

from calculator.engine.core.lines import Json
from calculator.engine.plate.design import LoadResult
from calculator.engine.plate.geometry import clipped, square
from calculator.engine.plate.inputs.fields import COMPONENTS
from calculator.engine.plate.inputs.values import Edges, Load
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.modes.edge_shear import EdgeFinding
from calculator.engine.plate.result import PlateResult


def picture(result: PlateResult, checked: LoadResult | None) -> Json | None:
    """The geometry, with what one load case does to it. A refused plate has its geometry, if that could be read."""
    case = result.case
    fixing = result.fixing
    if case.plate is None or case.positions is None:
        return None
    geometry: Json = {
        "plate": case.plate.dimensions,
        "positions": [list(point) for point in case.positions],
        "edges": (case.edges or Edges())._asdict(),
        "standoff": case.standoff._asdict() if case.standoff else None,
        "diameter": fixing.size.diameter if fixing else None,
        "depth": fixing.depth if fixing else case.depth,
        "member_thickness": case.member_thickness,
    }
    if case.column:
        geometry["column"] = case.column._asdict()
    if checked is None or result.design is None:
        absent = dict.fromkeys(("load", "bearing", "tension_breakout", "edge_breakout"))
        return geometry | absent | {"anchor_forces": [], "compression_zone": []}
    forces = checked.forces
    plane = checked.forces.plane
    return geometry | {
        "load": load_in_full(checked.load),
        "anchor_forces": [
            {"tension": tension, "shear": shear, "shear_x": x, "shear_y": y}
            for tension, shear, (x, y) in zip(forces.tensions, forces.shears, forces.shear_vectors, strict=True)
        ],
        "compression_zone": [list(point) for point in plane.zone],
        "bearing": {"force": plane.bearing, "at": list(plane.bearing_at)} if plane.bearing else None,
        "tension_breakout": _tension_breakout(checked),
        "edge_breakout": _edge_breakout(checked.edge, result.design.layout) if checked.edge else None,
    }


def load_in_full(load: Load) -> Json:
    return {key: getattr(load, key) for key in ("name", *COMPONENTS)}


def _tension_breakout(checked: LoadResult) -> Json | None:
    """That of the worst of bond, cone and splitting. Each rectangle is left, bottom, right, top."""
    modes = [mode for mode in ("bond", "cone", "splitting") if mode in checked.findings]
    if not modes:
        return None
    mode = max(modes, key=lambda mode: checked.utilisation[mode] or 0)
    group = checked.findings[mode].group
    spacing = checked.findings[mode].spacing
    return {
        "mode": mode,
        "anchors": list(group.members),
        "rectangles": [list(square(point, spacing, group.concrete)) for point in group.points],
    }


def _edge_breakout(found: EdgeFinding, layout: Layout) -> Json:
    """The wedge in plan, from the governing anchors out to their edge."""
    row = found.row
    start, end = found.span
    reach = 1.5 * found.c_1
    low, high = layout.concrete.ends(row.axis)
    edge = high if row.sense > 0 else low
    front = edge - row.sense * row.c_1
    first, last = row.coordinates[start], row.coordinates[end - 1]
    wedge = list(dict.fromkeys([(first - reach, edge), (first, front), (last, front), (last + reach, edge)]))
    for corner, sense in zip(row.ends, (-1, 1), strict=True):
        if isfinite(corner):
            wedge = clipped(wedge, -sense * corner, sense, 0)
    return {
        "edge": row.side,
        "anchors": row.members[start:end],
        "polygon": [[along, across] if row.axis else [across, along] for along, across in wedge],
    }
