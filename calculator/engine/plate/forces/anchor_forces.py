"""Step 1: how a load on the plate divides among the anchors (EN 1992-4, 6.2)."""

from math import sqrt
from typing import NamedTuple

from calculator.engine.core.formula import Formula, Quantity, formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.strain_plane import CONCRETE_MODULUS, STEEL_MODULUS, StrainPlane, balance
from calculator.engine.plate.inputs.fields import COMPONENTS, MAX_ANCHORS
from calculator.engine.plate.inputs.values import Load, Point
from calculator.engine.plate.layout import Layout

_TENSION = "EN 1992-4, 6.2.1"
_SHEAR = "EN 1992-4, 6.2.2"
_TITLES = ("Tension", "Shear along x", "Shear along y", "Moment about x", "Moment about y", "Torsion")
ACTIONS = {
    name: Quantity(field.symbol, title, unit=field.unit)
    for (name, field), title in zip(COMPONENTS.items(), _TITLES, strict=True)
}
STRESS_AREA = Quantity("A_s", "Stress area", unit="mm²")
STRAIN = Quantity("epsilon_0", "Strain at the plate's centre", unit="µε", source=_TENSION)
SLOPE_X = Quantity("k_x", "Change of strain along x", unit="µε/mm", source=_TENSION)
SLOPE_Y = Quantity("k_y", "Change of strain along y", unit="µε/mm", source=_TENSION)
BEARING = Quantity("C", "Bearing on the concrete", unit="kN", source=_TENSION)
POLAR_MOMENT = Quantity("J", "Polar moment of the anchors", unit="mm²", source=_SHEAR)


@formula("N_i", unit="kN", source=_TENSION)
def anchor_tension(E_s: float, A_s: float, epsilon_0: float, k_x: float, x: float, k_y: float, y: float) -> float:
    """Tension."""
    return E_s * A_s * max(0, epsilon_0 + k_x * x + k_y * y) / 10**9


@formula("N_i", unit="kN", source=_TENSION)
def force_over_gap(E_s: float, A_s: float, epsilon_0: float, k_x: float, x: float, k_y: float, y: float) -> float:
    """Tension or compression."""
    return E_s * A_s * (epsilon_0 + k_x * x + k_y * y) / 10**9


@formula("T_c", unit="kNm", source=_SHEAR)
def central_torsion(T: float, x_c: float, V_y: float, y_c: float, V_x: float) -> float:
    """Torsion about the anchors' centroid."""
    return T - (x_c * V_y - y_c * V_x) / 1000


@formula("V_xi", unit="kN", source=_SHEAR)
def shear_along_x(V_x: float, n: float, T_c: float, y: float, y_c: float, J: float) -> float:
    """Shear along x."""
    return V_x / n - 1000 * T_c * (y - y_c) / J


@formula("V_yi", unit="kN", source=_SHEAR)
def shear_along_y(V_y: float, n: float, T_c: float, x: float, x_c: float, J: float) -> float:
    """Shear along y."""
    return V_y / n + 1000 * T_c * (x - x_c) / J


@formula("V_i", unit="kN", source=_SHEAR)
def anchor_shear(V_xi: float, V_yi: float) -> float:
    """Shear."""
    return sqrt(V_xi**2 + V_yi**2)


@formula("V_i", unit="kN", source=_SHEAR)
def equal_shear(V_x: float, V_y: float, n: float) -> float:
    """Shear on each anchor."""
    return sqrt(V_x**2 + V_y**2) / n


def numbered(each: Formula) -> list[Formula]:
    numbers = range(1, MAX_ANCHORS + 1)
    return [each.named(f"{each.symbol[:-1]}{number}", f"{each.title}, anchor {number}") for number in numbers]


_TENSIONS = numbered(anchor_tension)
_GAP_FORCES = numbered(force_over_gap)
_SHEARS_X = numbered(shear_along_x)
_SHEARS_Y = numbered(shear_along_y)
_SHEARS = numbered(anchor_shear)


class Forces(NamedTuple):
    """kN, for each anchor in the case's order."""

    tensions: list[float]
    shears: list[float]
    shear_vectors: list[Point]
    plane: StrainPlane
    before_prying: list[float] | None = None
    """The tensions that balance the load under a flexible plate. None under a rigid one."""


def equal_forces(count: int, load: Load) -> Forces:
    """The load's N, Vx and Vy in equal shares, with no plate: nothing bears, so ψ_M is 1."""
    V_i = equal_shear(V_x=load.Vx, V_y=load.Vy, n=count)
    plane = StrainPlane(at_origin=0.0, slope_x=0.0, slope_y=0.0, bearing=0.0, bearing_at=(0.0, 0.0), zone=[])
    vectors = [(load.Vx / count, load.Vy / count)] * count
    return Forces(tensions=[load.N / count] * count, shears=[V_i] * count, shear_vectors=vectors, plane=plane)


def anchor_forces(layout: Layout, stress_area: float, load: Load, working: Working) -> Forces:
    plane = balance(layout, stress_area, load)
    if working is not UNLOGGED:
        _log_balance(layout, load, working, stress_area=stress_area, plane=plane)
    formulas = _GAP_FORCES if layout.over_gap else _TENSIONS
    tensions = [
        each.apply(
            working,
            E_s=STEEL_MODULUS,
            A_s=stress_area,
            epsilon_0=plane.at_origin,
            k_x=plane.slope_x,
            x=x,
            k_y=plane.slope_y,
            y=y,
        )
        for each, (x, y) in zip(formulas, layout.positions, strict=False)
    ]
    working.heading(1, "Anchor forces: shear")
    shears, vectors = _shears(layout, load, working)
    return Forces(tensions=tensions, shears=shears, shear_vectors=vectors, plane=plane)


def _shears(layout: Layout, load: Load, working: Working) -> tuple[list[float], list[Point]]:
    n = len(layout.positions)
    x_c, y_c = layout.whole.centroid
    T_c = central_torsion.apply(working, T=load.T, x_c=x_c, V_y=load.Vy, y_c=y_c, V_x=load.Vx)
    if n == 1 or T_c == 0:
        V_i = equal_shear.apply(working, V_x=load.Vx, V_y=load.Vy, n=n)
        return [V_i] * n, [(load.Vx / n, load.Vy / n)] * n
    J = sum([(x - x_c) ** 2 + (y - y_c) ** 2 for x, y in layout.positions])
    working.state(POLAR_MOMENT, J, "The sum of their squared distances from their centroid.")
    sizes = []
    vectors = []
    for index, (x, y) in enumerate(layout.positions):
        V_xi = _SHEARS_X[index].apply(working, V_x=load.Vx, n=n, T_c=T_c, y=y, y_c=y_c, J=J)
        V_yi = _SHEARS_Y[index].apply(working, V_y=load.Vy, n=n, T_c=T_c, x=x, x_c=x_c, J=J)
        sizes.append(_SHEARS[index].apply(working, V_xi=V_xi, V_yi=V_yi))
        vectors.append((V_xi, V_yi))
    return sizes, vectors


def _log_balance(layout: Layout, load: Load, working: Working, *, stress_area: float, plane: StrainPlane) -> None:
    working.heading(1, f"Load case {load.name}")
    for name, quantity in ACTIONS.items():
        if getattr(load, name):
            working.state(quantity, getattr(load, name), COMPONENTS[name].help)
    working.heading(1, "Anchor forces: tension")
    working.state(STRESS_AREA, stress_area, "Of one anchor.")
    contact = "over a gap" if layout.over_gap else f"on concrete of modulus {CONCRETE_MODULUS:,} MPa"
    log_plane(plane, working, f"for a rigid plate {contact}")


def log_plane(plane: StrainPlane, working: Working, how: str) -> None:
    working.state(STRAIN, plane.at_origin, f"The plane of strain that balances the load, {how}.")
    working.state(SLOPE_X, plane.slope_x, "Of the same plane.")
    working.state(SLOPE_Y, plane.slope_y, "Of the same plane.")
    x, y = (round(value, 1) + 0.0 for value in plane.bearing_at)
    where = f"Its resultant is at x = {x:g} mm, y = {y:g} mm." if plane.bearing else "No part of the plate bears."
    working.state(BEARING, plane.bearing, where)
