"""A plate's axes in those of the model, and so the loads that a support's reactions put on it."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar

from calculator.engine import UnreadableError, quoted, read_number
from calculator.files.grid import some
from calculator.files.limits import UnreadableFileError

Vector = tuple[float, ...]
Terms = list[tuple[int, float]]
"""A load as a sum of a row's six numbers: the index of each, and its factor."""
Setting = TypeVar("Setting")

ON_STRUCTURE = "structure"
ON_SUPPORT = "support"
SOFFIT = "soffit"

_DIRECTIONS: dict[str, Vector] = {
    "+x": (1, 0, 0),
    "-x": (-1, 0, 0),
    "+y": (0, 1, 0),
    "-y": (0, -1, 0),
    "+z": (0, 0, 1),
    "-z": (0, 0, -1),
}
_ON_A_FLOOR = {"y": ("+x", "-z", "+y"), "z": ("+x", "+y", "+z"), "-z": ("+x", "-y", "-z")}
"""By the axis that is up: the plate's x, its y, and the direction out of the concrete."""

UP_AXES = tuple(_ON_A_FLOOR)
FACES = {
    "": "Floor",
    **{name: f"Wall facing {name.upper().replace('-', '−')}" for name in _DIRECTIONS},
    SOFFIT: "Soffit",
}


class Turn(NamedTuple):
    """How one support's plate lies in the model."""

    face: str = ""
    """A key of ``FACES``. A wall faces from the concrete towards the plate."""
    angle: float = 0.0
    """In degrees about the vertical, anticlockwise as seen from above."""

    def __str__(self) -> str:
        """Such as ``on a wall facing +X, turned 30° anticlockwise in plan``."""
        face = FACES[self.face]
        parts = [f"on a {face[0].lower()}{face[1:]}"] if self.face else []
        if self.angle:
            parts.append(f"turned {abs(self.angle):g}° {'anticlockwise' if self.angle > 0 else 'clockwise'} in plan")
        return ", ".join(parts)


def read_angle(text: str) -> float:
    angle = read_number(re.sub(r"(°|deg(rees?)?)$", "", text.strip(), flags=re.IGNORECASE).strip())
    if abs(angle) > 360:
        raise UnreadableError(f"must be from −360 to 360 degrees, not {quoted(text)}.")
    return angle


def is_vertical(face: str, up: str) -> bool:
    return face in _DIRECTIONS and face[-1] == up[-1:]


def load_terms(up: str, acting_on: str, turn: Turn) -> dict[str, Terms]:
    """A reaction acts on the structure, so the plate takes its negative. A force on the support is the plate's own."""
    x, y, out = _plate_axes(up, turn)
    sign = 1 if acting_on == ON_SUPPORT else -1
    along = {"N": (out, 0), "Vx": (x, 0), "Vy": (y, 0), "Mx": (x, 3), "My": (y, 3), "T": (out, 3)}
    return {
        key: [(first + index, sign * share) for index, share in enumerate(axis) if abs(share) > 1e-12]
        for key, (axis, first) in along.items()
    }


def by_support(rules: Iterable[tuple[str, Setting]], supports: Sequence[str]) -> dict[str, Setting]:
    """Each rule is for supports as typed, such as ``1, 7, 10 to 14``. One that names none is for all the rest."""
    settings: dict[str, Setting] = {}
    for_the_rest = []
    for typed, setting in rules:
        if typed.strip().lower() in ("", "all") and typed.strip() not in supports:
            for_the_rest.append(setting)
            continue
        for support in _supports_in(typed, supports):
            if settings.setdefault(support, setting) != setting:
                raise UnreadableFileError(f"Support {quoted(support)} is turned in two ways. Give it one.")
    if len(set(for_the_rest)) > 1:
        raise UnreadableFileError("Two turns are for all supports. Name the supports of one of them.")
    return dict.fromkeys(supports, for_the_rest[0]) | settings if for_the_rest else settings


def _supports_in(typed: str, supports: Sequence[str]) -> list[str]:
    known = set(supports)
    named = []
    for part in [typed] if typed.strip() in known else typed.split(","):
        name = " ".join(part.split())
        if name in known:
            named.append(name)
        elif run := _run_of(name, supports):
            named += run
        elif name:
            raise UnreadableFileError(
                f"The file has no support {quoted(name)} to turn. It has {some(map(quoted, supports))}."
            )
    if not named:
        raise UnreadableFileError(f"{quoted(typed)} names no support to turn.")
    return named


def _run_of(text: str, supports: Sequence[str]) -> list[str]:
    ends = re.fullmatch(r"(\d{1,9}) ?(?:to|-|–) ?(\d{1,9})", text, re.IGNORECASE)
    if ends is None:
        return []
    numbered = (name for name in supports if re.fullmatch(r"\d{1,9}", name))
    return [name for name in numbered if int(ends[1]) <= int(name) <= int(ends[2])]


def _plate_axes(up: str, turn: Turn) -> list[Vector]:
    x, y, vertical = (_DIRECTIONS[name] for name in _ON_A_FLOOR[up])
    out = vertical
    if is_vertical(turn.face, up):
        raise UnreadableFileError(f"A wall cannot face along {up[-1].upper()}, which is the model's vertical axis.")
    if turn.face == SOFFIT:
        out = tuple(-share for share in vertical)
        y = _cross(out, x)
    elif turn.face:
        out = _DIRECTIONS[turn.face]
        y = vertical
        x = _cross(y, out)
    return [_rotated(axis, vertical, math.radians(turn.angle)) for axis in (x, y, out)]


def _rotated(axis: Vector, vertical: Vector, angle: float) -> Vector:
    """Each of a plate's axes is either vertical, and stays, or level."""
    sideways = _cross(vertical, axis)
    if not any(sideways):
        return axis
    return tuple(math.cos(angle) * own + math.sin(angle) * other for own, other in zip(axis, sideways, strict=True))


def _cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
