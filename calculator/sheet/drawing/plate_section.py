"""A base plate from the side, with its stand-off and the anchors' depth."""

from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.canvas import Box, Canvas
from calculator.sheet.drawing.plate_scene import HEIGHT, SIDES, WIDTH, Frame, Scene, label, titled

GROUT = 'fill="#d9d2c3" stroke="#7d7564" stroke-width=".6"'


def section(scene: Scene) -> str:
    axis = _telling_axis(scene)
    names = [side for side, (cuts, _) in SIDES.items() if cuts == axis]
    canvas = titled(f"SECTION, {'xy'[axis]} to the right")
    ends = [scene.reach(side) for side in names]
    before, after = (end.distance for end in ends)
    half = scene.half(axis)
    thickness = scene.member_thickness or 1.6 * scene.depth
    underside = scene.standoff.get("height") or 0
    seat = underside + (scene.plate["thickness"] or scene.diameter)
    extremes = [(-max(before, half), -max(thickness, scene.depth)), (max(after, half), seat + 2 * scene.diameter)]
    frame = Frame.fitting([*extremes, *((x, 0) for x in scene.coordinates(axis))], Box(27, 48, WIDTH - 29, HEIGHT - 10))
    left, top, right, bottom = frame.box(-before, -thickness, after, 0)

    canvas.box(left, top, right, bottom, look.CONCRETE)
    canvas.box(left, top, right, bottom, look.CONTINUES)
    _cone(canvas, scene, frame, axis=axis, low=-before, high=after)
    canvas.paths([[(left, top), (right, top)], [(left, bottom), (right, bottom)]], look.FREE_EDGE)
    for side, x, end in zip(names, (left, right), ends, strict=True):
        if end.is_free_edge:
            with canvas.showing(f"edge_{side}"):
                canvas.path([(x, top), (x, bottom)], look.FREE_EDGE)
    stud_top = frame.at(0, seat + 2 * scene.diameter)[1]
    with canvas.showing("standoff_type standoff_height"):
        if scene.standoff:
            kind = {"grout": "Grout", "gap": "Gap"}.get(scene.standoff["type"], "Stand-off")
            canvas.text((frame.origin[0], stud_top - 6), f"{kind} {label(scene.standoff['height'])} under it", size=10)
        if scene.standoff.get("type") == "grout":
            canvas.box(*frame.box(-half, 0, half, underside), GROUT)
    with canvas.showing("plate_thickness"):
        canvas.box(*frame.box(-half, underside, half, seat), look.FIXTURE)
        words = f"Plate {label(scene.plate['thickness'])} thick"
        canvas.text((frame.origin[0], stud_top - (18 if scene.standoff else 6)), words, size=10)
    with canvas.showing("size"):
        for coordinate in scene.coordinates(axis):
            _anchor(canvas, scene, frame, coordinate=coordinate, underside=underside, seat=seat)
    with canvas.showing("depth"):
        tip = frame.at(0, -scene.depth)[1]
        canvas.dimension_up(top, tip, x=left - 8, from_x=left - 2, label=f"h = {label(scene.given_depth)}")
    with canvas.showing("member_thickness"):
        canvas.dimension_up(top, bottom, x=right + 8, from_x=right + 2, label=f"b = {label(scene.member_thickness)}")
    return canvas.svg("Section, with the plate, any stand-off, the anchors' depth and the member's thickness")


def _telling_axis(scene: Scene) -> int:
    """The one that meets the nearest edge, or else the one along which the anchors spread farther."""
    if scene.edges:
        axes = {side: axis for side, (axis, _) in SIDES.items()}
        nearest = min(scene.edges, key=lambda side: scene.edges[side] - scene.half(axes[side]))
        return axes[nearest]
    return 1 if scene.half(1) > scene.half(0) else 0


def _cone(canvas: Canvas, scene: Scene, frame: Frame, *, axis: int, low: float, high: float) -> None:
    """From the tips of the governing group out to the breakout area that the plan shows."""
    if not scene.tension_breakout:
        return
    coordinates = [scene.positions[number][axis] for number in scene.tension_breakout["anchors"]]
    boxes = scene.tension_breakout["rectangles"]
    first, last = min(coordinates), max(coordinates)
    start = max(min(box[axis] for box in boxes), low)
    end = min(max(box[axis + 2] for box in boxes), high)
    # Across the section, or on its far side, the square may be whole where an edge cuts it here.
    spread = max(first - start, end - last, *((box[3 - axis] - box[1 - axis]) / 2 for box in boxes))
    outline = [
        (start, 0),
        (start, -scene.depth * (1 - (first - start) / spread)),
        (first, -scene.depth),
        (last, -scene.depth),
        (end, -scene.depth * (1 - (end - last) / spread)),
        (end, 0),
    ]
    canvas.path([frame.at(*at) for at in outline], look.CONE, closed=True)


def _anchor(canvas: Canvas, scene: Scene, frame: Frame, *, coordinate: float, underside: float, seat: float) -> None:
    x, top = frame.at(coordinate, 0)
    radius = max(scene.diameter * frame.scale / 2, 1.1)
    tip, above, below = (frame.at(0, level)[1] for level in (-scene.depth, seat, underside))
    canvas.box(x - radius - 1.1, top, x + radius + 1.1, tip, look.ADHESIVE)
    canvas.box(x - radius, above - 2 * scene.diameter * frame.scale, x + radius, tip, look.STEEL)
    canvas.box(x - 1.8 * radius, above - 1.6 * radius, x + 1.8 * radius, above, look.STEEL)
    if scene.standoff.get("type") == "gap":
        canvas.box(x - 1.8 * radius, below, x + 1.8 * radius, min(below + 1.6 * radius, top), look.STEEL)
