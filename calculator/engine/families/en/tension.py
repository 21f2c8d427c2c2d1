"""Step 2: bond and concrete cone."""

from dataclasses import dataclass

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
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

CRACKING = Quantity("X_ncr", "Cracked concrete effect")
FLOODED = Quantity("X_flood", "Flooded hole effect", source="Note to Table 2a")
SUSTAINED = Quantity("X_sus", "Sustained load effect", source="Note to Table 2a")


@formula("k_row", source="EN 1992-4, 7.2.1.4", safeguard="row")
def long_row(n: float, a: float, h: float, X_na: float) -> float:
    """Row of more than two."""
    return (1 + (n - 1) * min(1, a / (3 * h))) / (n * X_na)


@formula("k_corner", source="EN 1992-4, 7.2.1.4", safeguard="corner_tension")
def second_edge(e: float, s: float, h: float) -> float:
    """Corner, tension."""
    return min(1, 0.5 + max(e, s) / (3 * h))


@formula("L", source="Checkpoint 2")
def layout_effect(X_ne: float, X_na: float, k_row: float, k_corner: float) -> float:
    """Layout effect."""
    return X_ne * X_na * k_row * k_corner


@formula("phiN_urcp", unit="kN", source="Checkpoint 2")
def design_bond(
    phiN_ucp: float, X_ncr: float, X_nc: float, X_ns: float, X_flood: float, X_sus: float, L: float
) -> float:
    """Design bond capacity."""
    return phiN_ucp * X_ncr * X_nc * X_ns * X_flood * X_sus * L


@formula("phiN_urcc", unit="kN", source="Checkpoint 2")
def design_cone(phiN_ucc: float, X_ncr: float, X_nc: float, X_flood: float, X_sus: float, L: float) -> float:
    """Design cone capacity."""
    return phiN_ucc * X_ncr * X_nc * X_flood * X_sus * L


@dataclass(slots=True, kw_only=True)
class ConcreteFactors:
    """For cracking and for strength."""

    X_ncr: float
    X_nc: float


@dataclass(slots=True, kw_only=True)
class ConcreteTension:
    """The capacities, and the factors that pryout takes over from this step."""

    bond: float
    cone: float
    capacity: float
    layout: float
    flooded: float
    sustained: float
    bond_factors: ConcreteFactors
    cone_factors: ConcreteFactors


def concrete_tension(fixing: Fixing, working: Working) -> ConcreteTension:
    rules = fixing.sheet.rules
    tables = fixing.sheet.tables
    size = fixing.size.name
    working.heading(2, "Layout and service conditions")
    layout = _layout(fixing, working)
    if fixing.hole == "flooded":
        flooded = working.state(FLOODED, rules["flooded"], "The hole is flooded.")
    else:
        flooded = working.state(FLOODED, 1.0, "The hole is not flooded.")
    if fixing.sustained:
        sustained = working.state(SUSTAINED, rules["sustained"], "The tension is long-term.")
    else:
        sustained = working.state(SUSTAINED, 1.0, "The tension is not long-term.")

    working.heading(2, "Bond")
    basic = working.log_log(BOND, tables["concrete_tension"].down(size), fixing.depth)
    bond_factors = _concrete_factors(fixing, working, size)
    ranges = tables["temperature"]
    row = temperature_row(fixing.max_temperature)
    # Most sheets print one bond value for all sizes.
    X_ns = working.cell(TEMPERATURE, ranges, row, "bond" if (row, "bond") in ranges.values else size)
    bond = design_bond.apply(
        working,
        phiN_ucp=basic,
        X_ncr=bond_factors.X_ncr,
        X_nc=bond_factors.X_nc,
        X_ns=X_ns,
        X_flood=flooded,
        X_sus=sustained,
        L=layout,
    )

    working.heading(2, "Concrete cone")
    basic = working.log_log(CONE, tables["concrete_tension"].down("cone"), fixing.depth)
    cone_factors = _concrete_factors(fixing, working, "cone")
    cone = design_cone.apply(
        working,
        phiN_ucc=basic,
        X_ncr=cone_factors.X_ncr,
        X_nc=cone_factors.X_nc,
        X_flood=flooded,
        X_sus=sustained,
        L=layout,
    )

    capacity = lesser_of_bond_and_cone.apply(working, phiN_urcp=bond, phiN_urcc=cone)
    return ConcreteTension(
        bond=bond,
        cone=cone,
        capacity=capacity,
        layout=layout,
        flooded=flooded,
        sustained=sustained,
        bond_factors=bond_factors,
        cone_factors=cone_factors,
    )


def _layout(fixing: Fixing, working: Working) -> float:
    h = fixing.depth
    n = fixing.anchors
    a = fixing.spacing
    e = fixing.edge
    s = fixing.side_edge
    if e is None:
        X_ne = working.state(edge_effect, 1, "No edge is near.")
    else:
        X_ne = edge_effect.apply(working, e=e if s is None else min(e, s), h=h)
    X_na = spacing_effect.apply(working, a=a, h=h) if n > 1 else working.state(spacing_effect, 1, "A single anchor.")
    k_row = long_row.apply(working, n=n, a=a, h=h, X_na=X_na) if n > 2 else 1.0
    k_corner = 1.0 if e is None or s is None else second_edge.apply(working, e=e, s=s, h=h)
    return layout_effect.apply(working, X_ne=X_ne, X_na=X_na, k_row=k_row, k_corner=k_corner)


def _concrete_factors(fixing: Fixing, working: Working, column: str) -> ConcreteFactors:
    """From a size's column or the cone's."""
    tables = fixing.sheet.tables
    strength = fixing.concrete_strength
    if fixing.cracked:
        X_ncr = working.linear(CRACKING, tables["cracked_tension"].down(column), strength)
    else:
        X_ncr = working.state(CRACKING, 1, "The concrete is not cracked.")
    table = tables["strength_tension_cracked" if fixing.cracked else "strength_tension"]
    return ConcreteFactors(X_ncr=X_ncr, X_nc=working.linear(STRENGTH_TENSION, table.down(column), strength))
