"""Which way each load on a plate is positive, in flat views: a turning arrow in perspective can be read both ways."""

from math import cos, radians, sin

from calculator.engine import figures
from calculator.sheet.boxes import Point
from calculator.sheet.drawing import canvas as look
from calculator.sheet.drawing.canvas import Canvas
from calculator.sheet.drawing.plate_scene import Scene, titled

_MEANINGS = {
    "N": ("kN", "+ pulls the plate off"),
    "Vx": ("kN", "+ pushes towards +x"),
    "Vy": ("kN", "+ pushes towards +y"),
    "Mx": ("kNm", "+ lifts the +y side"),
    "My": ("kNm", "+ lifts the −x side"),
    "T": ("kNm", "+ turns +x towards +y"),
}


def directions(scene: Scene) -> str:
    canvas = titled("LOADS ON THE PLATE, drawn positive", (260, 200))
    with canvas.showing("loads shown_load"):
        _from_above(canvas, 41, 64)
        _from_the_side(canvas, 131, 78, axis="y", moment="Mx", sweep=(15, 165))
        _from_the_side(canvas, 218, 78, axis="x", moment="My", sweep=(165, 15))
    for index, (name, (unit, meaning)) in enumerate(_MEANINGS.items()):
        y = 123 + 14.4 * index
        amount = f"= {figures(scene.load[name]).replace('-', '−')} {unit}" if scene.load else f"in {unit}"
        canvas.text((12, y), name, anchor="start", colour=look.LOAD, size=10.5)
        canvas.text((33, y), amount, anchor="start", size=10.5)
        canvas.text((128, y), meaning, anchor="start", colour=look.MUTED, size=10)
    meanings = "; ".join(f"{name} {meaning.removeprefix('+ ')}" for name, (_, meaning) in _MEANINGS.items())
    return canvas.svg(f"Positive loads: {meanings}")


def _from_above(canvas: Canvas, x: float, y: float) -> None:
    canvas.box(x - 25, y - 24, x + 25, y + 24, 'fill="#dde5ee" stroke="#34495e" stroke-width=".7"')
    canvas.arrow((x, y), (x + 36, y))
    canvas.arrow((x, y), (x, y - 36))
    canvas.text((x + 35, y - 7), "Vx", colour=look.LOAD, size=10)
    canvas.text((x + 13, y - 29), "Vy", colour=look.LOAD, size=10)
    _turn(canvas, (x, y), radius=16, sweep=(115, 335))
    canvas.text((x - 5, y + 9), "T", colour=look.LOAD, size=10)
    canvas.text((x, y + 38), "From above", colour=look.MUTED, size=9)


def _from_the_side(canvas: Canvas, x: float, y: float, *, axis: str, moment: str, sweep: tuple[int, int]) -> None:
    canvas.box(x - 37, y + 4, x + 37, y + 12, look.CONCRETE)
    canvas.box(x - 29, y, x + 29, y + 4, look.FIXTURE)
    canvas.arrow((x, y), (x, y - 50))
    canvas.text((x + 9, y - 43), "N", colour=look.LOAD, size=10)
    _turn(canvas, (x, y - 3), radius=22, sweep=sweep)
    canvas.text((x - 22, y - 28), moment, colour=look.LOAD, size=10)
    canvas.text((x - 29, y + 24), f"−{axis}", size=10)
    canvas.text((x + 29, y + 24), f"+{axis}", size=10)
    canvas.text((x, y + 24), "Side", colour=look.MUTED, size=9)


def _turn(canvas: Canvas, centre: Point, *, radius: float, sweep: tuple[int, int]) -> None:
    """A curved arrow between two angles, in degrees anticlockwise from the right."""
    start, end = sweep
    angles = (radians(start + (end - start) * step / 16) for step in range(17))
    arc = [(centre[0] + radius * cos(angle), centre[1] - radius * sin(angle)) for angle in angles]
    canvas.path(arc[:-1], f'fill="none" stroke="{look.LOAD}" stroke-width="1.4"')
    canvas.arrow(arc[-3], arc[-1])
