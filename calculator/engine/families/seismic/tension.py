"""Step 2: bond and concrete cone."""

from dataclasses import dataclass
from math import sqrt

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Formula, Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.families.common.factors import (
    BOND,
    CONE,
    STRENGTH_TENSION,
    TEMPERATURE,
    edge_effect,
    spacing_effect,
    temperature_row,
)
from calculator.engine.families.common.verdict import lesser_of_bond_and_cone
from calculator.engine.families.seismic.layout import (
    area_at_edge,
    cone_reach,
    corner_factor,
    edge_disturbance,
    row_width,
)
from calculator.engine.families.seismic.readings import anchor_share, is_hot, single_anchor

WET_HOLE = Quantity("X_w", "Wet hole effect", source="Note to Table 2a")
SEISMIC_FACTOR = Quantity("alpha_eq", "Seismic factor for the cone", source="EN 1992-4, Table C.3")
_EN_CONE = "EN 1992-4, 7.2.1.4"


@dataclass(slots=True, kw_only=True)
class ConcreteTension:
    """The capacities, and the factors that pryout takes over from this step."""

    bond: float
    cone: float
    capacity: float
    pryout_factors: dict[str, float]


@formula("k_cone", source="Shown only: Checkpoint 2 applies it", safeguard="cone_check")
def cone_check(phiN_urcc: float, phiN_urcp: float) -> float:
    """Cone weaker than bond."""
    return min(1, phiN_urcc / phiN_urcp)


@formula("c_cr", unit="mm", source="Table 2c")
def bond_reach(d: float) -> float:
    """Reach of the bond failure."""
    return 12.8 * d


@formula("G", source="Checkpoint 2")
def layout_effect(X_ne: float, X_na: float, X_nn: float) -> float:
    """Layout effect."""
    return X_ne * X_na * X_nn


@formula("G", source="Checkpoint 2")
def layout_effect_without_edge(W: float, X_nn: float) -> float:
    """Layout effect, with no edge near."""
    return W * X_nn


@formula("phiN_urcp", unit="kN", source="Checkpoint 2a")
def aci_bond(phiN_ucp: float, X_ns: float, X_w: float, G: float, k_corner: float) -> float:
    """Design bond capacity."""
    return phiN_ucp * X_ns * X_w * G * k_corner


@formula("phiN_urcc", unit="kN", source="Checkpoint 2b")
def aci_cone(phiN_ucc: float, X_nc: float, X_w: float, G: float, k_corner: float) -> float:
    """Design cone capacity."""
    return phiN_ucc * X_nc * X_w * G * k_corner


def aci_tension(fixing: Fixing, working: Working) -> ConcreteTension:
    tables = fixing.sheet.tables
    size = fixing.size
    h = fixing.depth
    working.heading(2, "Bond")
    basic = working.log_log(BOND, tables["concrete_tension"].down(size.name), h)
    X_ns = working.cell(TEMPERATURE, tables["temperature"], temperature_row(fixing.max_temperature), size.name)
    if fixing.hole == "wet":
        X_w = working.cell(WET_HOLE, tables["wet_hole"], "X_w", "wet")
    else:
        X_w = working.state(WET_HOLE, 1, "The hole is dry.")
    X_nn = anchor_share(fixing, working) if fixing.anchors > 1 else 1
    G_bond, k_corner = _aci_layout(fixing, working, X_nn, bond_reach, d=size.diameter)
    bond = aci_bond.apply(working, phiN_ucp=basic, X_ns=X_ns, X_w=X_w, G=G_bond, k_corner=k_corner)

    working.heading(2, "Concrete cone")
    basic = working.log_log(CONE, tables["concrete_tension"].down("cone"), h)
    X_nc = working.linear(STRENGTH_TENSION, tables["strength_tension"].down("cone"), fixing.concrete_strength)
    G_cone, k_corner = _aci_layout(fixing, working, X_nn, cone_reach, h=h)
    cone = aci_cone.apply(working, phiN_ucc=basic, X_nc=X_nc, X_w=X_w, G=G_cone, k_corner=k_corner)

    if is_hot(fixing):
        # Here the sheet checks bond alone, and its pryout row derives from bond.
        cone_check.apply(working, phiN_urcc=cone, phiN_urcp=bond)
        pryout_factors = {"G_bond": G_bond}
    else:
        pryout_factors = {"X_nc": X_nc, "G_cone": G_cone}
    capacity = lesser_of_bond_and_cone.apply(working, phiN_urcp=bond, phiN_urcc=cone)
    return ConcreteTension(bond=bond, cone=cone, capacity=capacity, pryout_factors=pryout_factors)


def _aci_layout(
    fixing: Fixing, working: Working, X_nn: float, reach: Formula, **reach_values: float
) -> tuple[float, float]:
    """The sheet's layout effect and the corner safeguard, for one way of failing."""
    n = fixing.anchors
    e = fixing.edge
    if e is None and n == 1:
        return working.state(layout_effect, 1, "A single anchor, with no edge near."), 1
    c_cr = reach.apply(working, **reach_values)
    W = row_width.apply(working, n=n, a=fixing.spacing, c_cr=c_cr) if n > 1 else 1
    if e is None:
        return layout_effect_without_edge.apply(working, W=W, X_nn=X_nn), 1
    X_ne = edge_disturbance.apply(working, e=e, c_cr=c_cr)
    G = layout_effect.apply(working, X_ne=X_ne, X_na=area_at_edge.apply(working, W=W, e=e, c_cr=c_cr), X_nn=X_nn)
    return G, corner_factor(fixing, working, width=W, reach=c_cr)


@formula("k_row", source="EN 1992-4, 7.2.1.6", safeguard="long_row")
def long_row(W: float, n: float, X_na: float) -> float:
    """Row of more than two."""
    return min(1, W / (n * X_na))


@formula("phiN_urcp", unit="kN", source="Checkpoint 2")
def en_bond(
    phiN_ucp: float, X_one: float, X_ns: float, X_nc: float, X_ne: float, X_na: float, k_row: float, k_corner: float
) -> float:
    """Design bond capacity."""
    return phiN_ucp * X_one * X_ns * X_nc * X_ne * X_na * k_row * k_corner


@formula("phiN_ucc", unit="kN", source=_EN_CONE)
def en_basic_cone(alpha_eq: float, f_c: float, h: float) -> float:
    """Concrete cone capacity."""
    return alpha_eq * 7.7 * sqrt(min(f_c, 50)) * h**1.5 / 1500


@formula("phiN_urcc", unit="kN", source=_EN_CONE)
def en_cone(phiN_ucc: float, psi: float, A: float, n: float, k_corner: float) -> float:
    """Design cone capacity."""
    return phiN_ucc * psi * A / n * k_corner


@formula("phiN_urcc", unit="kN", source=_EN_CONE)
def en_cone_without_edge(phiN_ucc: float, W: float, n: float) -> float:
    """Design cone capacity."""
    return phiN_ucc * W / n


def _from_standard(shared: Formula, symbol: str) -> Formula:
    """A formula that the ACI sheet prints, where the EN sheet has none and the standard is its source."""
    cited = shared.named(symbol, shared.title)
    cited.source = _EN_CONE
    return cited


_EN_REACH = _from_standard(cone_reach, "c_cr")
_EN_WIDTH = _from_standard(row_width, "W")
_EN_EDGE = _from_standard(edge_disturbance, "psi")
_EN_AREA = _from_standard(area_at_edge, "A")


def en_tension(fixing: Fixing, working: Working) -> ConcreteTension:
    tables = fixing.sheet.tables
    h = fixing.depth
    n = fixing.anchors
    a = fixing.spacing
    e = fixing.edge
    working.heading(2, "Bond")
    basic = working.log_log(BOND, tables["concrete_tension"].down(fixing.size.name), h)
    X_one = single_anchor(fixing, working, "concrete_tension")
    X_ns = working.cell(TEMPERATURE, tables["temperature"], temperature_row(fixing.max_temperature), "bond")
    X_nc = working.linear(STRENGTH_TENSION, tables["strength_tension"].along("X_nc"), fixing.concrete_strength)
    X_ne = working.state(edge_effect, 1, "No edge is near.") if e is None else edge_effect.apply(working, e=e, h=h)
    X_na = spacing_effect.apply(working, a=a, h=h) if n > 1 else working.state(spacing_effect, 1, "A single anchor.")
    factors = {"X_nc": X_nc, "X_ne": X_ne, "X_na": X_na}
    c_cr = _EN_REACH.apply(working, h=h)
    W = _EN_WIDTH.apply(working, n=n, a=a, c_cr=c_cr) if n > 1 else 1
    k_row = long_row.apply(working, W=W, n=n, X_na=X_na) if n > 2 else 1
    k_corner = corner_factor(fixing, working, width=W, reach=c_cr)
    bond = en_bond.apply(working, phiN_ucp=basic, X_one=X_one, X_ns=X_ns, **factors, k_row=k_row, k_corner=k_corner)

    working.heading(2, "Concrete cone, which the data sheet does not check")
    if n > 1:
        alpha_eq = working.state(SEISMIC_FACTOR, 0.75, "A group.")
    else:
        alpha_eq = working.state(SEISMIC_FACTOR, 0.85, "A single anchor.")
    basic = en_basic_cone.apply(working, alpha_eq=alpha_eq, f_c=fixing.concrete_strength, h=h)
    if e is None:
        cone = en_cone_without_edge.apply(working, phiN_ucc=basic, W=W, n=n)
    else:
        psi = _EN_EDGE.apply(working, e=e, c_cr=c_cr)
        A = _EN_AREA.apply(working, W=W, e=e, c_cr=c_cr)
        cone = en_cone.apply(working, phiN_ucc=basic, psi=psi, A=A, n=n, k_corner=k_corner)
    cone_check.apply(working, phiN_urcc=cone, phiN_urcp=bond)
    capacity = lesser_of_bond_and_cone.apply(working, phiN_urcp=bond, phiN_urcc=cone)
    return ConcreteTension(bond=bond, cone=cone, capacity=capacity, pryout_factors=factors)
