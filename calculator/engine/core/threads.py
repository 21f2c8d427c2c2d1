"""The steel's area in a stud or a bar."""

from math import pi

_STRESS_AREAS = {
    **{6: 20.1, 8: 36.6, 10: 58, 12: 84.3, 14: 115, 16: 157, 18: 192, 20: 245},
    **{22: 303, 24: 353, 27: 459, 30: 561, 33: 694, 36: 817, 39: 976},
}
"""mm², of coarse metric threads (ISO 898-1)."""
_STUD_AREAS = {10: 52.8, 12: 78.5, 16: 153.9, 20: 232.4, 24: 336.5, 30: 561}
"""mm², of Ramset's studs in every grade, as behind Table 3a."""
_LEAST_SHARE = 0.7
"""An unlisted thread is given this share of its shank's area, which is less than any listed one has."""


def thread_area(diameter: float) -> float:
    return _STRESS_AREAS.get(round(diameter)) or _LEAST_SHARE * bar_area(diameter)


def stud_area(diameter: float) -> float:
    """A size that no shipped sheet gives takes its thread's area."""
    return _STUD_AREAS.get(round(diameter)) or thread_area(diameter)


def bar_area(diameter: float) -> float:
    return pi * diameter**2 / 4
