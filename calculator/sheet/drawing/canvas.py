"""SVG shapes, dimensions and arrows. Looks are attributes, as our content policy allows no inline styles."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from html import escape
from math import hypot

from calculator.sheet.boxes import Box, Point

INK = "#17232f"
MUTED = "#566372"
LOAD = "#ac1f1f"
CONCRETE = 'fill="#e9ecef"'
STEEL = 'fill="#34495e"'
FIXTURE = 'fill="#aebccb" stroke="#34495e" stroke-width=".7"'
ADHESIVE = 'fill="#f2a93b"'
FREE_EDGE = f'fill="none" stroke="{INK}" stroke-width="1.8"'
CONTINUES = 'fill="none" stroke="#9aa5b1" stroke-width=".7" stroke-dasharray="7 2 1 2"'
CONE = 'fill="#15599c" fill-opacity=".11" stroke="#15599c" stroke-width=".8" stroke-dasharray="4 2.5"'
EDGE_BREAKOUT = 'fill="#c77700" fill-opacity=".12" stroke="#9a5c00" stroke-width="1" stroke-dasharray="1.2 2"'
THIN = f'fill="none" stroke="{MUTED}" stroke-width=".6"'
HIT_AREA = 'class="hit-area" fill="none" pointer-events="all"'


def text_width(words: str, size: float) -> float:
    """In DejaVu Sans, the wider of our fonts, a digit is 0.64 of the size."""
    return size * (0.64 * len(words) - 0.32 * sum(map(words.count, " .,")) + 0.2 * sum(map(words.count, "×=−")))


def _data_attributes(data: Mapping[str, float | str]) -> str:
    texts = {name: escape(value) if isinstance(value, str) else f"{value:.10g}" for name, value in data.items()}
    return "".join(f' data-{name.replace("_", "-")}="{text}"' for name, text in texts.items())


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width = width
        self.height = height
        self._shapes: list[str] = []

    def svg(self, description: str, **data: float | str) -> str:
        return (
            f'<svg class="drawing" xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {self.width} {self.height}" '
            f'role="img" aria-label="{escape(description)}" font-family="Inter, DejaVu Sans, sans-serif" '
            f'font-size="11"{_data_attributes(data)}>{"".join(self._shapes)}</svg>'
        )

    @contextmanager
    def showing(self, field: str) -> Iterator[None]:
        """What is drawn inside lights up while that input has the focus."""
        self._shapes.append(f'<g data-field="{field}">')
        yield
        self._shapes.append("</g>")

    @contextmanager
    def group(self, **data: float | str) -> Iterator[None]:
        """What is drawn inside is one thing to a script, which reads these as ``data-`` attributes."""
        self._shapes.append(f"<g{_data_attributes(data)}>")
        yield
        self._shapes.append("</g>")

    def path(self, points: Iterable[Point], look: str, *, closed: bool = False) -> None:
        self.paths([points], look, closed=closed)

    def paths(self, runs: Iterable[Iterable[Point]], look: str, *, closed: bool = False) -> None:
        end = "Z" if closed else ""
        data = "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points) + end for points in runs)
        self._shapes.append(f'<path d="{data}" {look}/>')

    def box(self, left: float, top: float, right: float, bottom: float, look: str) -> None:
        self.path([(left, top), (right, top), (right, bottom), (left, bottom)], look, closed=True)

    def circle(self, centre: Point, radius: float, look: str) -> None:
        self._shapes.append(f'<circle cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="{radius:.1f}" {look}/>')

    def text(self, at: Point, words: str, *, anchor: str = "middle", colour: str = INK, size: float = 11) -> None:
        self._shapes.append(
            f'<text x="{at[0]:.1f}" y="{at[1]:.1f}" text-anchor="{anchor}" fill="{colour}" '
            f'font-size="{size}">{escape(words)}</text>'
        )

    def upright_text(self, at: Point, words: str, *, colour: str = INK, size: float = 11) -> None:
        """Text that reads upwards, centred on the point."""
        self._shapes.append(f'<g transform="translate({at[0]:.1f} {at[1]:.1f}) rotate(-90)">')
        self.text((0, 0), words, colour=colour, size=size)
        self._shapes.append("</g>")

    def label(self, centre: Point, words: str, *, size: float, colour: str = INK, is_upright: bool = False) -> None:
        """Text on a patch of white, so that no line that is already drawn runs through it."""
        x, y = centre
        width = text_width(words, size)
        patch = Box.around(centre, size, width) if is_upright else Box.around(centre, width, size)
        self.box(*patch, 'fill="#fff" fill-opacity=".85"')
        if is_upright:
            self.upright_text((x + 0.36 * size, y), words, colour=colour, size=size)
        else:
            self.text((x, y + 0.36 * size), words, colour=colour, size=size)

    def arrow(self, tail: Point, tip: Point, colour: str = LOAD) -> None:
        length = hypot(tip[0] - tail[0], tip[1] - tail[1])
        dx, dy = (tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length
        neck = (tip[0] - 7 * dx, tip[1] - 7 * dy)
        self.path([tail, neck], f'stroke="{colour}" stroke-width="1.7"')
        self.path(
            [tip, (neck[0] - 3.2 * dy, neck[1] + 3.2 * dx), (neck[0] + 3.2 * dy, neck[1] - 3.2 * dx)],
            f'fill="{colour}"',
            closed=True,
        )

    def dimension_across(
        self, left: float, right: float, *, y: float, from_y: float, label: str, label_x: float | None = None
    ) -> None:
        """A horizontal dimension at y, with extension lines that start at ``from_y`` and its label on the far side."""
        outwards = 1 if y > from_y else -1
        ticks = [[(x - 3, y + 3), (x + 3, y - 3)] for x in (left, right)]
        self.paths(
            [[(left, y), (right, y)], *ticks, *([(x, from_y), (x, y + 3 * outwards)] for x in (left, right))], THIN
        )
        self.text(((left + right) / 2 if label_x is None else label_x, y + (14 if outwards > 0 else -6)), label)

    def dimension_up(self, top: float, bottom: float, *, x: float, from_x: float, label: str) -> None:
        outwards = 1 if x > from_x else -1
        ticks = [[(x - 3, y + 3), (x + 3, y - 3)] for y in (top, bottom)]
        self.paths(
            [[(x, top), (x, bottom)], *ticks, *([(from_x, y), (x + 3 * outwards, y)] for y in (top, bottom))], THIN
        )
        self.upright_text((x + (14 if outwards > 0 else -6), (top + bottom) / 2), label)
