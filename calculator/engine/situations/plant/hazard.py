"""The horizontal coefficient of a part, by one of three standards. None takes a reduction for ductility."""

from calculator.engine.core.formula import formula
from calculator.engine.core.working import Quantity, Working
from calculator.engine.situations.plant.fields import AS_1170, NZS_1170, NZS_4219
from calculator.engine.situations.situation import Values

_SITE_FACTORS = {
    NZS_1170: {"A": 1.0, "B": 1.0, "C": 1.33, "D": 1.12, "E": 1.12},
    AS_1170: {"A": 0.8, "B": 1.0, "C": 1.3, "D": 1.1, "E": 1.1},
}
LOW_BUILDING = 12_000
"""mm."""

_GIVEN = Quantity("C_h", "Horizontal coefficient")
_SITE = Quantity("C_h0", "Spectral shape factor, period 0")
_FLOOR = Quantity("C_H", "Floor height coefficient", source=NZS_4219)
_GREATEST_FLOOR = Quantity("C_Hi", "Floor height coefficient", source=NZS_1170)


@formula("C_h", source=NZS_4219)
def by_nzs_4219(C_H: float, Z: float, R_c: float) -> float:
    """Horizontal coefficient."""
    return min(2.7 * C_H * Z * 0.85 * R_c, 3.6)


@formula("C_Hi", source=NZS_1170)
def low_floor(h_x: float) -> float:
    """Floor height coefficient."""
    return 1 + h_x / 6000


@formula("C_Hi", source=NZS_1170)
def floor_near_base(h_x: float, h_n: float) -> float:
    """Floor height coefficient."""
    return 1 + 10 * h_x / h_n


@formula("C_h", source=NZS_1170)
def by_nzs_1170(C_h0: float, Z: float, R: float, C_Hi: float, R_p: float) -> float:
    """Horizontal coefficient, at peak."""
    return min(C_h0 * min(0.7, Z * R) * C_Hi * 2 * R_p, 3.6)


@formula("a_x", source=AS_1170)
def height_amplification(h_x: float, h_n: float) -> float:
    """Height amplification factor."""
    return 1 + 2 * h_x / h_n


@formula("a_x", source=AS_1170)
def low_height_amplification(h_x: float) -> float:
    """Height amplification, low building."""
    return 1 + 0.17 * h_x / 1000


@formula("C_h", source=AS_1170)
def by_as_1170(kpZ: float, C_h0: float, a_x: float, I_c: float, a_c: float) -> float:
    """Horizontal coefficient."""
    return max(max(0.08, kpZ) * C_h0 * a_x * I_c * a_c, 0.05)


def horizontal_coefficient(values: Values, working: Working) -> float:
    code = values.get("code")
    if code is None:
        return working.state(_GIVEN, values["horizontal"], because="As given.")
    if code == NZS_4219:
        if values["above_ground"]:
            C_H = working.state(_FLOOR, 3.0, because="Above the ground floor.")
        else:
            C_H = working.state(_FLOOR, 1.0, because="At or below the ground floor.")
        return by_nzs_4219.apply(working, C_H=C_H, Z=values["Z"], R_c=values["R_c"])
    soil, h_x, h_n = values["soil"], values["level"], values["building_height"]
    C_h0 = working.state(_SITE, _SITE_FACTORS[code][soil], because=f"Site class {soil}, after {code}.")
    if code == NZS_1170:
        C_Hi = _floor_coefficient(h_x, h_n, working)
        return by_nzs_1170.apply(working, C_h0=C_h0, Z=values["Z"], R=values["R"], C_Hi=C_Hi, R_p=values["R_p"])
    if h_n < LOW_BUILDING:
        a_x = low_height_amplification.apply(working, h_x=h_x)
    else:
        a_x = height_amplification.apply(working, h_x=h_x, h_n=h_n)
    return by_as_1170.apply(working, kpZ=values["kpZ"], C_h0=C_h0, a_x=a_x, I_c=values["I_c"], a_c=values["a_c"])


def _floor_coefficient(h_x: float, h_n: float, working: Working) -> float:
    """The least of those that apply. Each formula reaches 3 just where it ceases to apply."""
    near_base = floor_near_base(h_x=h_x, h_n=h_n)
    if min(low_floor(h_x=h_x), near_base) >= 3:
        return working.state(_GREATEST_FLOOR, 3.0, because="At least 12 m up, and a fifth of the building.")
    if low_floor(h_x=h_x) <= near_base:
        return low_floor.apply(working, h_x=h_x)
    return floor_near_base.apply(working, h_x=h_x, h_n=h_n)
