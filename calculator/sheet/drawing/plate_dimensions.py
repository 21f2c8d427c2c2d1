"""The dimensions round a plate's plan: rims and spacings above and to the left, size and edges on the other sides."""

from collections.abc import Iterator
from itertools import pairwise

from calculator.sheet.boxes import Box, Point
from calculator.sheet.drawing.canvas import Canvas
from calculator.sheet.drawing.dimensions import Chain, Span
from calculator.sheet.drawing.plate_scene import LAYOUT_INPUTS, SIDES, Frame, Scene, edge_inputs, label

SIZES = ("width", "length")


def round_plan(canvas: Canvas, scene: Scene, frame: Frame, outer: Box) -> None:
    """``outer`` holds all that is drawn. The limits keep the figures of two chains from meeting at a corner."""
    across, up = (outer.left - 6, outer.right + 6), (outer.top - 6, outer.bottom + 6)
    top = Chain(0, outer.top - 10, -1, (54, canvas.width - 2))
    left = Chain(1, outer.left - 10, -1, (outer.top - 8, canvas.height - 58))
    if len(scene.coordinates(1)) > 1:
        left = left._replace(limits=(50, canvas.height - 58))
        top = top._replace(limits=(outer.left - 8, canvas.width - 2))
    for chain in (top, left):
        chain.draw(canvas, chain.joined(list(_spacings(scene, frame, chain.axis))))
    for chain in (Chain(0, outer.bottom + 10, 1, across), Chain(1, outer.right + 10, 1, up)):
        # The outer chain is drawn first, so that its extension lines pass behind the inner one's figure.
        chain._replace(at=chain.at + 20).draw(canvas, list(_edge_distances(scene, frame, chain.axis)))
        chain.draw(canvas, [_size(scene, frame, chain.axis)])


def _point(frame: Frame, axis: int, along: float, across: float) -> Point:
    return frame.at(across, along) if axis else frame.at(along, across)


def _spacings(scene: Scene, frame: Frame, axis: int) -> Iterator[Span]:
    """From rim to rim through each line of anchors, measured at the anchor that is nearest to the chain."""
    if not scene.positions:
        return
    towards = -1 if axis else 1
    nearest_last = sorted(scene.positions, key=lambda at: towards * at[1 - axis])
    stations = {round(at[axis], 1): frame.at(*at) for at in nearest_last}
    rims = (-scene.half(axis), scene.half(axis)) if scene.plate[SIZES[axis]] else ()
    for rim in rims:
        stations[rim] = _point(frame, axis, rim, towards * scene.half(1 - axis))
    for start, end in pairwise(sorted(stations)):
        field = f"{LAYOUT_INPUTS} plate_{SIZES[axis]}" if start in rims or end in rims else LAYOUT_INPUTS
        yield Span(stations[start], stations[end], label(end - start), field)


def _size(scene: Scene, frame: Frame, axis: int) -> Span:
    across = scene.half(1 - axis) * (1 if axis else -1)
    start, end = (_point(frame, axis, sense * scene.half(axis), across) for sense in (-1, 1))
    return Span(start, end, label(scene.plate[SIZES[axis]]), f"plate_{SIZES[axis]}")


def _edge_distances(scene: Scene, frame: Frame, axis: int) -> Iterator[Span]:
    """From the nearest anchor, or from the plate's centre while it has none."""
    towards, far_side = (1, "right") if axis else (-1, "bottom")
    for side, edge in scene.edges.items():
        cuts, sense = SIDES[side]
        if cuts != axis:
            continue
        at = max(scene.positions, key=lambda at: (sense * at[axis], towards * at[1 - axis]), default=(0.0, 0.0))
        reach = scene.reach[side]
        end = _point(frame, axis, sense * reach.distance, towards * scene.reach[far_side].distance)
        yield Span(frame.at(*at), end, label(edge - sense * at[axis]), edge_inputs(side), not reach.is_free_edge)
