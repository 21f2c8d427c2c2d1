"""A starter bar in section, beside the cast-in bar that it must lap with."""

from calculator.engine import exact, figures
from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.canvas import Canvas
from calculator.sheet.drawing.row import HEIGHT, WIDTH, Row

_CAST_IN = f'fill="none" stroke="{look.MUTED}" stroke-width="2" stroke-dasharray="6 2"'


def lap_section(row: Row, size: str, length: float) -> str:
    """The existing concrete is on the left, with its free edge on top."""
    canvas = Canvas(WIDTH, HEIGHT)
    longest = max(length, row.depth)
    is_thin = row.member_thickness is not None and row.member_thickness <= 1.5 * longest
    back = max(row.member_thickness or 0, longest) if is_thin else 1.2 * longest
    has_edge = row.edge is not None and row.edge <= 0.5 * longest
    above = row.edge if has_edge and row.edge else 0.25 * longest
    below = max(0.25 * longest, 5 * row.diameter)
    scale = min((WIDTH - 96) / back, (HEIGHT - 110) / (above + below))
    face = WIDTH - 78
    y = (HEIGHT - 6 + (above - below) * scale) / 2
    left, top, bottom = face - back * scale, y - above * scale, y + below * scale
    tip = face - row.depth * scale

    canvas.text((2, 10), "SECTION ALONG A BAR", anchor="start", colour=look.MUTED, size=10)
    end = face - (row.member_thickness or 0) * scale if is_thin else left
    canvas.box(end, top, face, bottom, look.CONCRETE)
    canvas.box(end, top, face, bottom, look.CONTINUES)
    canvas.path([(face, top), (face, bottom)], look.FREE_EDGE)
    if is_thin:
        with canvas.showing("member_thickness"):
            canvas.path([(end, top), (end, bottom)], look.FREE_EDGE)
    lap = y + max(2.5 * row.diameter * scale, 7)
    canvas.path([(end, lap), (face - 5, lap)], _CAST_IN)
    canvas.text(((end + face) / 2, lap + 13), "Cast-in bar, to lap with", colour=look.MUTED, size=10)
    radius = max(row.diameter * scale / 2, 1)
    canvas.box(tip, y - radius - 1.2, face, y + radius + 1.2, look.ADHESIVE)
    canvas.box(tip, y - radius, WIDTH - 30, y + radius, look.STEEL)
    canvas.text((face + 6, y + radius + 13), size, anchor="start")
    if row.tension:
        with canvas.showing("tension"):
            canvas.arrow((WIDTH - 28, y), (WIDTH - 4, y))
            canvas.text((WIDTH - 2, y + radius + 27), f"{exact(row.tension)} kN", anchor="end", colour=look.LOAD)
    if has_edge:
        with canvas.showing("edge"):
            canvas.path([(end, top), (face, top)], look.FREE_EDGE)
            canvas.dimension_up(top, y, x=face + 9, from_x=face + 2, label="")
            canvas.text((face + 15, (top + y) / 2 + 1), f"e = {exact(above)}", anchor="start")
    with canvas.showing("depth"):
        canvas.dimension_across(tip, face, y=top - 10, from_y=y - radius - 3, label=f"h = {exact(row.depth)}")
    with canvas.showing("bond_strength concrete_strength"):
        developed = face - length * scale
        label = f"L = {figures(length)} develops it"
        canvas.dimension_across(developed, face, y=bottom + 10, from_y=bottom + 2, label=label)
    return canvas.svg(f"Section: {size} set {exact(row.depth)} mm deep, beside a cast-in bar.")
