"""The greatest tension and shear on any foot of a rigid unit, with the earthquake in any direction.

Lengths here are in metres, from the centroid of the feet.
"""

from functools import lru_cache
from math import sqrt
from typing import NamedTuple

from calculator.engine.core.display import exact
from calculator.engine.core.formula import cos, formula, sin
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Entry, Quantity, Working
from calculator.engine.plate.inputs.values import Point
from calculator.engine.situations.plant.feet import about_centroid, centroid, second_moments

_RIGID = "Rigid frame"
_FROM_CENTROID = "From the centroid of the feet."
_OVER_FEET = "Summed over the feet, about their centroid."
_SUMS = (
    Quantity("S_xx", "Sum of x²", unit="m²"),
    Quantity("S_yy", "Sum of y²", unit="m²"),
    Quantity("S_xy", "Sum of xy", unit="m²"),
)
_MASS = (Quantity("e_x", "Centre of mass, along x", unit="m"), Quantity("e_y", "Centre of mass, along y", unit="m"))
_FOOT = (Quantity("x", "The foot, along x", unit="m"), Quantity("y", "The foot, along y", unit="m"))
_DIRECTION = Quantity("theta", "Direction of the force, from x", unit="°")


@formula("g_x", unit="/m", source=_RIGID)
def lever_x(S_xx: float, S_yy: float, S_xy: float, x: float, y: float) -> float:
    """Force per unit moment, along x."""
    return (S_yy * x - S_xy * y) / (S_xx * S_yy - S_xy**2)


@formula("g_y", unit="/m", source=_RIGID)
def lever_y(S_xx: float, S_yy: float, S_xy: float, x: float, y: float) -> float:
    """Force per unit moment, along y."""
    return (S_xx * y - S_xy * x) / (S_xx * S_yy - S_xy**2)


@formula("s_w", source=_RIGID)
def weight_share(n: float, e_x: float, e_y: float, g_x: float, g_y: float) -> float:
    """The foot's share of the weight."""
    return 1 / n + e_x * g_x + e_y * g_y


@formula("W_f", unit="kN", source=_RIGID)
def holding_down(W: float, C_v: float, s_w: float) -> float:
    """Weight that holds the foot down."""
    return W * min((0.9 - C_v) * s_w, (1 + C_v) * s_w)


@formula("T_f", unit="kN", source=_RIGID)
def uplift(F: float, H: float, g_x: float, g_y: float, W_f: float) -> float:
    """Uplift, in the worst direction."""
    return F * H / 1000 * sqrt(g_x**2 + g_y**2) - W_f


@formula("t", unit="/m", source=_RIGID)
def twist(e_x: float, e_y: float, theta: float, S_xx: float, S_yy: float) -> float:
    """Twist for a unit force."""
    return (e_x * sin(theta) - e_y * cos(theta)) / (S_xx + S_yy)


@formula("V_f", unit="kN", source=_RIGID)
def foot_shear(F: float, theta: float, n: float, t: float, x: float, y: float) -> float:
    """Shear on the foot."""
    return F * sqrt((cos(theta) / n - t * y) ** 2 + (sin(theta) / n + t * x) ** 2)


@formula("V_f", unit="kN", source=_RIGID)
def equal_shear(F: float, n: float) -> float:
    """Shear on each foot."""
    return F / n


class FootForces(NamedTuple):
    uplift: float
    """Below 0 where every foot stays in compression."""
    shear: float
    entries: tuple[Entry, ...]


class _Frame:
    def __init__(self, feet: tuple[Point, ...], centre: Point | None) -> None:
        self.feet = feet
        self.places = [(x / 1000, y / 1000) for x, y in about_centroid(feet)]
        self.sums = second_moments(self.places)
        x_0, y_0 = centroid(feet)
        self.mass = ((centre[0] - x_0) / 1000, (centre[1] - y_0) / 1000) if centre else (0.0, 0.0)

    def describe(self, working: Working) -> None:
        working.heading(0, "The feet")
        for quantity, value in zip(_SUMS, self.sums, strict=True):
            working.state(quantity, value, because=_OVER_FEET)
        for quantity, value in zip(_MASS, self.mass, strict=True):
            working.state(quantity, value, because=_FROM_CENTROID)

    def introduce(self, foot: int, what: str, working: Working) -> None:
        x, y = self.feet[foot]
        working.heading(0, f"The foot with the most {what}, at ({exact(x)}, {exact(y)}) mm")
        for quantity, value in zip(_FOOT, self.places[foot], strict=True):
            working.state(quantity, value, because=_FROM_CENTROID)

    def uplift(self, foot: int, working: Working, *, F: float, H: float, W: float, C_v: float) -> float:
        x, y = self.places[foot]
        S_xx, S_yy, S_xy = self.sums
        e_x, e_y = self.mass
        g_x = lever_x.apply(working, S_xx=S_xx, S_yy=S_yy, S_xy=S_xy, x=x, y=y)
        g_y = lever_y.apply(working, S_xx=S_xx, S_yy=S_yy, S_xy=S_xy, x=x, y=y)
        s_w = weight_share.apply(working, n=len(self.feet), e_x=e_x, e_y=e_y, g_x=g_x, g_y=g_y)
        W_f = holding_down.apply(working, W=W, C_v=C_v, s_w=s_w)
        return uplift.apply(working, F=F, H=H, g_x=g_x, g_y=g_y, W_f=W_f)

    def shear(self, foot: int, theta: int, working: Working, *, F: float) -> float:
        x, y = self.places[foot]
        S_xx, S_yy, _ = self.sums
        e_x, e_y = self.mass
        t = twist.apply(working, e_x=e_x, e_y=e_y, theta=theta, S_xx=S_xx, S_yy=S_yy)
        return foot_shear.apply(working, F=F, theta=theta, n=len(self.feet), t=t, x=x, y=y)


@lru_cache(maxsize=256)
def foot_forces(
    feet: tuple[Point, ...], centre: Point | None, *, F: float, H: float, W: float, C_v: float
) -> FootForces:
    """Remembered, as a search asks again for every anchor that it tries."""
    frame = _Frame(feet, centre)
    working = Working()
    frame.describe(working)
    each_foot = range(len(feet))

    foot = max(each_foot, key=lambda each: frame.uplift(each, UNLOGGED, F=F, H=H, W=W, C_v=C_v))
    frame.introduce(foot, "tension", working)
    most_uplift = frame.uplift(foot, working, F=F, H=H, W=W, C_v=C_v)

    if frame.mass == (0, 0):
        working.heading(0, "Shear")
        return FootForces(most_uplift, equal_shear.apply(working, F=F, n=len(feet)), tuple(working.entries))
    # The opposite direction gives the same shear.
    trials = ((each, theta) for each in each_foot for theta in range(180))
    foot, theta = max(trials, key=lambda trial: frame.shear(trial[0], trial[1], UNLOGGED, F=F))
    frame.introduce(foot, "shear", working)
    working.state(_DIRECTION, theta, because="The worst, at steps of 1°.")
    most_shear = frame.shear(foot, theta, working, F=F)
    return FootForces(most_uplift, most_shear, tuple(working.entries))
