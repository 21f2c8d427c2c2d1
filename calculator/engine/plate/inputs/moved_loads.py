"""The same load, stated at another point of the plate. Its forces stay, and its moments change."""

from calculator.engine.plate.inputs.values import Load, Point

_DECIMALS = 12
"""Of a kNm. A load that is moved and moved back reads as it was typed."""


def moved_to(load: Load, point: Point) -> Load:
    """A load that acts at the plate's origin, as it is at this point (mm)."""
    x, y = point[0] / 1000, point[1] / 1000
    changes = {"Mx": -load.N * y, "My": load.N * x, "T": y * load.Vx - x * load.Vy}
    # Adding 0.0 turns −0 into 0.
    Mx, My, T = (
        round(getattr(load, key) + change, _DECIMALS) + 0.0 if change else getattr(load, key)
        for key, change in changes.items()
    )
    return load._replace(Mx=Mx, My=My, T=T, omitted=tuple(key for key in load.omitted if not changes.get(key)))


def moved_to_origin(load: Load, point: Point) -> Load:
    """A load that acts at this point (mm), as a case holds it: at the plate's origin."""
    return moved_to(load, (-point[0], -point[1]))
