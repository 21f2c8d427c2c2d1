"""Reads where a unit's feet are, from JSON or from lines of text."""

from itertools import combinations
from math import dist

from calculator.engine.core.case import within_bounds
from calculator.engine.core.parsing import UnreadableError
from calculator.engine.plate.inputs.fields import COORDINATES
from calculator.engine.plate.inputs.typed_lines import positions_in
from calculator.engine.plate.inputs.values import Point

MAX_FEET = 64
_IN_LINE = 1e-6
"""Of the spread across a line to that along it, both squared: 1 mm in a metre."""


def read_point(raw: object) -> Point:
    pairs = _pairs_in(raw) if isinstance(raw, str) else [raw]
    if len(pairs) != 1:
        raise UnreadableError("must be one pair of numbers, x and y.")
    return _point(pairs[0])


def read_feet(raw: object) -> tuple[Point, ...]:
    pairs = _pairs_in(raw) if isinstance(raw, str) else raw
    if not isinstance(pairs, list | tuple):
        raise UnreadableError("must be a list of [x, y] pairs.")
    if len(pairs) > MAX_FEET:
        raise UnreadableError(f"are more than the limit of {MAX_FEET}.")
    feet = tuple(map(_point, pairs))
    if len(feet) < 3:
        raise UnreadableError("must be three or more.")
    S_xx, S_yy, S_xy = second_moments(about_centroid(feet))
    if S_xx * S_yy - S_xy**2 <= _IN_LINE * (S_xx + S_yy) ** 2:
        raise UnreadableError("must not be in one line, about which nothing would stop the unit from tipping.")
    return feet


def _pairs_in(text: str) -> list[object]:
    lines = text.strip().splitlines()
    if len(lines) > 2 * MAX_FEET:
        raise UnreadableError(f"are more than the limit of {MAX_FEET}.")
    pairs: list[object] = []
    for number, line in enumerate(lines, start=1):
        try:
            pairs += positions_in(line)
        except UnreadableError:
            raise UnreadableError(f"must be two numbers on a line, x and y in mm: line {number} is not.") from None
    return pairs


def _point(pair: object) -> Point:
    if not isinstance(pair, list | tuple) or len(pair) != 2:
        raise UnreadableError("must be given as [x, y].")
    x, y = (within_bounds(COORDINATES["x"], COORDINATES["x"].parse(raw)) for raw in pair)
    return x, y


def centroid(feet: tuple[Point, ...]) -> Point:
    return sum(x for x, _ in feet) / len(feet), sum(y for _, y in feet) / len(feet)


def about_centroid(feet: tuple[Point, ...]) -> list[Point]:
    x_0, y_0 = centroid(feet)
    return [(x - x_0, y - y_0) for x, y in feet]


def second_moments(places: list[Point]) -> tuple[float, float, float]:
    """Σx², Σy² and Σxy."""
    return sum(x * x for x, _ in places), sum(y * y for _, y in places), sum(x * y for x, y in places)


def closest_feet(feet: tuple[Point, ...]) -> float:
    return min(dist(one, other) for one, other in combinations(feet, 2))
