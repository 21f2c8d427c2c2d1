"""Finds the plane of strain under a plate that balances a load (EN 1992-4, 6.2.1).

Anchors pull and the concrete pushes, each in proportion to the strain, so the balance is the lowest point of a convex
energy. Newton's method finds it, and a step that would raise the energy is shortened. The part of the plate that can
bear is scaled to the square from -1 to 1, with the stiffest anchor's stiffness and the load's largest term both 1.
"""

from collections.abc import Sequence
from typing import NamedTuple

from calculator.engine.plate.geometry import Box, clipped
from calculator.engine.plate.inputs.values import Load, Point
from calculator.engine.plate.layout import Layout

STEEL_MODULUS = 210_000
CONCRETE_MODULUS = 30_000
"""MPa."""
TOLERANCE = 1e-9
"""The share of the load that may be left out of balance."""
MAX_STEPS = 200
_MAX_SHORTENINGS = 60
_SQUARE = Box(-1, -1, 1, 1).corners()

Vector = tuple[float, float, float]
Anchor = tuple[float, float, float]
"""Its x, y and stiffness."""
Stiffness = tuple[float, float, float, float, float, float]
"""The sums of 1, x, y, x², xy and y² over all that is in contact, each by its stiffness."""


class NotConvergedError(ArithmeticError):
    """No balance was found. Its argument is the load case's name."""


class StrainPlane(NamedTuple):
    """In microstrain, and microstrain per mm."""

    at_origin: float
    slope_x: float
    slope_y: float
    bearing: float
    """kN on the concrete, and 0 where there is none."""
    bearing_at: Point
    zone: list[Point]
    """The part of the plate that bears."""


def balance(
    layout: Layout, stress_area: float, load: Load, *, shares: Sequence[float] = (), can_bear: Box | None = None
) -> StrainPlane:
    """A plate that is not rigid leaves each anchor a share of its stiffness, and can bear over only a part."""
    left, bottom, right, top = can_bear or layout.outline
    x_0, y_0 = (left + right) / 2, (bottom + top) / 2
    a, b = (right - left) / 2, (top - bottom) / 2
    N = load.N
    M_1 = (-1000 * load.My - N * x_0) / a
    M_2 = (1000 * load.Mx - N * y_0) / b
    scale = max(abs(N), abs(M_1), abs(M_2))
    if scale == 0:
        return StrainPlane(at_origin=0.0, slope_x=0.0, slope_y=0.0, bearing=0.0, bearing_at=(0.0, 0.0), zone=[])
    shares = shares or [1.0] * len(layout.positions)
    stiffest = max(shares)
    anchors = [
        ((x - x_0) / a, (y - y_0) / b, share / stiffest) for (x, y), share in zip(layout.positions, shares, strict=True)
    ]
    stiffness = STEEL_MODULUS * stress_area * stiffest
    concrete = 0 if layout.over_gap else CONCRETE_MODULUS * a * b / stiffness
    plane = _solve(anchors, concrete, (N / scale, M_1 / scale, M_2 / scale))
    if plane is None:
        raise NotConvergedError(load.name)
    zone = clipped(_SQUARE, *plane) if concrete else []
    (push, push_x, push_y), _ = _bearing(zone, plane, concrete)
    strain = 1e9 * scale / stiffness
    e, k_x, k_y = plane
    slopes = strain * (e - k_x * x_0 / a - k_y * y_0 / b), strain * k_x / a, strain * k_y / b
    if push > -10 * TOLERANCE:
        return StrainPlane(*slopes, bearing=0.0, bearing_at=(0.0, 0.0), zone=[])
    return StrainPlane(
        *slopes,
        bearing=-push * scale,
        bearing_at=(x_0 + a * push_x / push, y_0 + b * push_y / push),
        zone=[(x_0 + a * x, y_0 + b * y) for x, y in zone],
    )


def _solve(anchors: Sequence[Anchor], concrete: float, load: Vector) -> Vector | None:
    plane = _first_guess(anchors, concrete, load)
    residual, stiffness, energy = _state(anchors, concrete, load, plane)
    for _ in range(MAX_STEPS):
        error = max(map(abs, residual))
        if error <= TOLERANCE:
            return plane
        step = _newton_step(stiffness, residual)
        share = 1.0
        for _ in range(_MAX_SHORTENINGS):
            trial = plane[0] + share * step[0], plane[1] + share * step[1], plane[2] + share * step[2]
            residual, stiffness, new_energy = _state(anchors, concrete, load, trial)
            # Close to the balance the energy changes by less than its rounding, so the error is the judge there.
            is_level = new_energy - energy <= 1e-11 * abs(energy)
            if new_energy < energy or (is_level and max(map(abs, residual)) < error):
                break
            share /= 3
        else:
            return None
        plane = trial
        energy = new_energy
    return None


def _first_guess(anchors: Sequence[Anchor], concrete: float, load: Vector) -> Vector:
    """As if the whole plate were in contact. Over a gap the first step is exact from anywhere."""
    if not concrete:
        return 0.0, 0.0, 0.0
    N, M_1, M_2 = load
    return N / (4 * concrete), 3 * M_1 / (4 * concrete), 3 * M_2 / (4 * concrete)


def _state(anchors: Sequence[Anchor], concrete: float, load: Vector, plane: Vector) -> tuple[Vector, Stiffness, float]:
    """The part of the load that this plane leaves unbalanced, the stiffness there, and the energy."""
    e, k_x, k_y = plane
    zone = clipped(_SQUARE, e, k_x, k_y) if concrete else []
    (F, F_x, F_y), (s, s_x, s_y, s_xx, s_xy, s_yy) = _bearing(zone, plane, concrete)
    for x, y, share in anchors:
        force = share * (e + k_x * x + k_y * y)
        if force > 0 or not concrete:
            F += force
            F_x += force * x
            F_y += force * y
            s += share
            s_x += share * x
            s_y += share * y
            s_xx += share * x * x
            s_xy += share * x * y
            s_yy += share * y * y
    N, M_1, M_2 = load
    energy = e * (F / 2 - N) + k_x * (F_x / 2 - M_1) + k_y * (F_y / 2 - M_2)
    return (N - F, M_1 - F_x, M_2 - F_y), (s, s_x, s_y, s_xx, s_xy, s_yy), energy


def _bearing(zone: list[Point], plane: Vector, concrete: float) -> tuple[Vector, Stiffness]:
    """Exact integrals over a fan of triangles, which keep their digits when the zone is a sliver at a corner."""
    e, k_x, k_y = plane
    F = F_x = F_y = s = s_x = s_y = s_xx = s_xy = s_yy = 0.0
    for corner in range(2, len(zone)):
        (x_0, y_0), (x_1, y_1), (x_2, y_2) = zone[0], zone[corner - 1], zone[corner]
        e_0, e_1, e_2 = e + k_x * x_0 + k_y * y_0, e + k_x * x_1 + k_y * y_1, e + k_x * x_2 + k_y * y_2
        twelfth = concrete * ((x_1 - x_0) * (y_2 - y_0) - (x_2 - x_0) * (y_1 - y_0)) / 24
        x, y = x_0 + x_1 + x_2, y_0 + y_1 + y_2
        strain = e_0 + e_1 + e_2
        F += 4 * twelfth * strain
        F_x += twelfth * (e_0 * x_0 + e_1 * x_1 + e_2 * x_2 + strain * x)
        F_y += twelfth * (e_0 * y_0 + e_1 * y_1 + e_2 * y_2 + strain * y)
        s += 12 * twelfth
        s_x += 4 * twelfth * x
        s_y += 4 * twelfth * y
        s_xx += twelfth * (x_0 * x_0 + x_1 * x_1 + x_2 * x_2 + x * x)
        s_xy += twelfth * (x_0 * y_0 + x_1 * y_1 + x_2 * y_2 + x * y)
        s_yy += twelfth * (y_0 * y_0 + y_1 * y_1 + y_2 * y_2 + y * y)
    return (F, F_x, F_y), (s, s_x, s_y, s_xx, s_xy, s_yy)


def _newton_step(stiffness: Stiffness, residual: Vector) -> Vector:
    """Solved by elimination. A plate lifted clear on anchors in line is free to rock, so no pivot may reach 0."""
    s, s_x, s_y, s_xx, s_xy, s_yy = stiffness
    s = s or 1.0
    least = 1e-13 * s
    x, y = s_x / s, s_y / s
    I_xx = max(s_xx - x * s_x, 0) + least
    I_xy = s_xy - x * s_y
    skew = I_xy / I_xx
    I_yy = max(s_yy - y * s_y - skew * I_xy, 0) + least
    F, F_x, F_y = residual
    M_1, M_2 = F_x - x * F, F_y - y * F
    k_y = (M_2 - skew * M_1) / I_yy
    k_x = M_1 / I_xx - skew * k_y
    return F / s - x * k_x - y * k_y, k_x, k_y
