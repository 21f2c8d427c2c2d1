"""Step 6: the fillet round the section, taken as a line (AS 4100, 9.6.3.10)."""

from collections.abc import Mapping
from math import pi, sqrt

from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.inputs.fields import DEFAULT_WELD_CATEGORY
from calculator.engine.plate.inputs.values import Column, Load
from calculator.engine.plate.layout import anchors_in_words
from calculator.engine.plate.modes.plate_steel import log_width, worst_chain
from calculator.engine.plate.section.flexible_plate import FlexiblePlate
from calculator.engine.plate.section.springs import SOURCE
from calculator.engine.plate.section.strips import Chain

_CLAUSE = "AS 4100, 9.6.3.10"
CATEGORIES = {"GP": (0.6, 430), "SP": (0.8, 490)}
"""The capacity factor, and the weld metal's strength in MPa."""

HALF_WIDTH = Quantity("w", "Half width", unit="mm")
HALF_LENGTH = Quantity("l", "Half length", unit="mm")
PULL = Quantity("N_w", "Hardest pull of the anchors", unit="kN")


@formula("M_xs", unit="kNm")
def section_moment_x(M_x: float, N: float, y: float) -> float:
    """Moment about x, at the section."""
    return M_x - N * y / 1000


@formula("M_ys", unit="kNm")
def section_moment_y(M_y: float, N: float, x: float) -> float:
    """Moment about y, at the section."""
    return M_y + N * x / 1000


@formula("T_s", unit="kNm")
def section_torsion(T: float, x: float, V_y: float, y: float, V_x: float) -> float:
    """Torsion at the section's centre."""
    return T - (x * V_y - y * V_x) / 1000


@formula("L_w", unit="mm")
def straight_length(n_x: float, w: float, n_y: float, l: float) -> float:
    """Length of weld."""
    return 2 * (n_x * w + n_y * l)


@formula("I_x", unit="mm³")
def second_moment_x(n_x: float, w: float, y_w: float, n_y: float, l: float) -> float:
    """Its second moment about x."""
    return 2 * n_x * w * y_w**2 + 2 * n_y * l**3 / 3


@formula("I_y", unit="mm³")
def second_moment_y(n_y: float, l: float, x_w: float, n_x: float, w: float) -> float:
    """Its second moment about y."""
    return 2 * n_y * l * x_w**2 + 2 * n_x * w**3 / 3


@formula("r", unit="mm")
def to_corner(w: float, l: float) -> float:
    """Distance to its farthest point."""
    return sqrt(w**2 + l**2)


@formula("L_w", unit="mm")
def round_length(r: float) -> float:
    """Length of weld."""
    return 2 * pi * r


@formula("I_x", unit="mm³")
def round_second_moment(r: float) -> float:
    """Its second moment about either axis."""
    return pi * r**3


@formula("v_n", unit="kN/mm", source=SOURCE)
def normal_flow(N: float, L_w: float, M_xs: float, l: float, I_x: float, M_ys: float, w: float, I_y: float) -> float:
    """Force square to the plate."""
    return abs(N) / L_w + 1000 * (abs(M_xs) * l / I_x + abs(M_ys) * w / I_y)


@formula("v_n", unit="kN/mm", source=SOURCE)
def round_normal_flow(N: float, L_w: float, M_xs: float, M_ys: float, r: float, I_x: float) -> float:
    """Force square to the plate."""
    return abs(N) / L_w + 1000 * sqrt(M_xs**2 + M_ys**2) * r / I_x


@formula("v_s", unit="kN/mm", source=SOURCE)
def shear_flow(V_x: float, V_y: float, L_w: float, T_s: float, r: float, I_x: float, I_y: float) -> float:
    """Force in the plate's plane."""
    return sqrt(V_x**2 + V_y**2) / L_w + 1000 * abs(T_s) * r / (I_x + I_y)


@formula("V_star", unit="kN/mm", source=SOURCE)
def weld_flow(v_n: float, N_w: float, B: float, v_s: float) -> float:
    """Design force on the weld."""
    return sqrt(max(v_n, N_w / B) ** 2 + v_s**2)


@formula("V_star", unit="kN/mm", source=SOURCE)
def weld_flow_without_uplift(v_n: float, v_s: float) -> float:
    """Design force on the weld."""
    return sqrt(v_n**2 + v_s**2)


@formula("phiV_w", unit="kN/mm", source=_CLAUSE)
def fillet_capacity(phi: float, f_uw: float, t_w: float) -> float:
    """Design capacity of the fillet."""
    return phi * 0.6 * f_uw * t_w / (1000 * sqrt(2))


@formula("beta_w", source=_CLAUSE)
def weld_used(V_star: float, phiV_w: float) -> float:
    """Weld utilisation."""
    return V_star / phiV_w


def check_weld(
    plate: FlexiblePlate, load: Load, force_sets: Mapping[str, list[float]], working: Working, *, leg: float
) -> float:
    category = plate.column.weld_category or DEFAULT_WELD_CATEGORY
    working.heading(6, f"Weld, category {category}")
    v_n, v_s = _flows(plate.column, load, working)
    if worst := worst_chain(plate.strips.own_chains, force_sets, _pull):
        if working is not UNLOGGED:
            anchors = anchors_in_words(list(worst.chain.levers))
            working.state(PULL, worst.total, f"That of {anchors}, with {worst.forces_name}.")
            log_width(worst.chain, working)
        V_star = weld_flow.apply(working, v_n=v_n, N_w=worst.total, B=worst.chain.width, v_s=v_s)
    else:
        V_star = weld_flow_without_uplift.apply(working, v_n=v_n, v_s=v_s)
    phi, f_uw = CATEGORIES[category]
    return weld_used.apply(working, V_star=V_star, phiV_w=fillet_capacity.apply(working, phi=phi, f_uw=f_uw, t_w=leg))


def _flows(column: Column, load: Load, working: Working) -> tuple[float, float]:
    """The largest forces per unit length, square to the plate and in its plane."""
    x, y = column.centre
    log = working if x or y else UNLOGGED
    M_xs = section_moment_x.apply(log, M_x=load.Mx, N=load.N, y=y)
    M_ys = section_moment_y.apply(log, M_y=load.My, N=load.N, x=x)
    T_s = section_torsion.apply(log, T=load.T, x=x, V_y=load.Vy, y=y, V_x=load.Vx)
    w, l = column.size[0] / 2, column.size[1] / 2
    if column.shape == "round":
        r = w
        L_w = round_length.apply(working, r=r)
        I_x = I_y = round_second_moment.apply(working, r=r)
        v_n = round_normal_flow.apply(working, N=load.N, L_w=L_w, M_xs=M_xs, M_ys=M_ys, r=r, I_x=I_x)
    else:
        # The number of runs along each axis, and how far they are from the centre. An open wall has one on each face.
        n_x, y_w, n_y, x_w = {"box": (2, l, 2, w), "i": (4, l, 2, 0), "h": (2, 0, 4, w)}[column.shape]
        working.state(HALF_WIDTH, w, f"Of the section. The weld has {n_x} runs along x.")
        working.state(HALF_LENGTH, l, f"Of the section. The weld has {n_y} runs along y.")
        L_w = straight_length.apply(working, n_x=n_x, w=w, n_y=n_y, l=l)
        I_x = second_moment_x.apply(working, n_x=n_x, w=w, y_w=y_w, n_y=n_y, l=l)
        I_y = second_moment_y.apply(working, n_y=n_y, l=l, x_w=x_w, n_x=n_x, w=w)
        r = to_corner.apply(working, w=w, l=l)
        v_n = normal_flow.apply(working, N=load.N, L_w=L_w, M_xs=M_xs, l=l, I_x=I_x, M_ys=M_ys, w=w, I_y=I_y)
    return v_n, shear_flow.apply(working, V_x=load.Vx, V_y=load.Vy, L_w=L_w, T_s=T_s, r=r, I_x=I_x, I_y=I_y)


def _pull(chain: Chain, forces: list[float]) -> float:
    return sum([abs(forces[index]) for index in chain.levers])
