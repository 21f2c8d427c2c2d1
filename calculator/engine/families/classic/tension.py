"""Step 2: concrete tension."""

from calculator.engine.core.display import exact
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Formula, Quantity, formula
from calculator.engine.core.working import Working, takes_off
from calculator.engine.families.common.factors import STRENGTH_TENSION

UNTESTED_SERVICE = 0.6
"""For a flooded hole or a sustained load, on which these sheets give no figure."""

BASIC = Quantity("phiN_uc", "Basic concrete tensile capacity", unit="kN")
FLOODED = Quantity("k_flood", "Flooded hole", source="EAD 330499", safeguard="flooded")
SUSTAINED = Quantity("k_sus", "Sustained tension", source="EN 1992-4, 7.2.1.6", safeguard="sustained")


# The next three are the lines that Tables 2c to 2e were rounded from. They serve only short of a column's first
# value X_1, as some bars may stand closer than their column starts.
@formula("X_ne", source="Table 2c")
def edge_effect(x: float, d: float, X_1: float) -> float:
    """Edge distance effect, tension."""
    return min(X_1, 0.3 + 0.7 * x / (4 * d))


@formula("X_nae", source="Table 2d")
def end_spacing_effect(x: float, d: float, X_1: float) -> float:
    """Spacing effect, end of a row."""
    return min(X_1, 0.5 + x / (12 * d))


@formula("X_nai", source="Table 2e")
def inner_spacing_effect(x: float, d: float, X_1: float) -> float:
    """Spacing effect, inside a row."""
    return min(X_1, x / (6 * d))


side_edge_effect = edge_effect.named("X_ne2", "Side edge distance effect, tension")


@formula("k_corner", source="EN 1992-4, 7.2.1.4", safeguard="corner_tension")
def second_edge(X_ne: float, X_ne2: float) -> float:
    """Corner, tension."""
    return max(X_ne, X_ne2)


@formula("X", source="Checkpoint 2")
def end_anchor(X_ne: float, X_nae: float) -> float:
    """Layout effect."""
    return X_ne * X_nae


@formula("X", source="Checkpoint 2")
def corner_anchor(X_ne: float, X_ne2: float, k_corner: float, X_nae: float) -> float:
    """Layout effect."""
    return min(X_ne, X_ne2) * k_corner * X_nae


end_of_row = end_anchor.named("X_end", "Layout effect, end anchor")
corner_of_row = corner_anchor.named("X_end", "Layout effect, end anchor")


@formula("X", source="Checkpoint 2")
def weakest_of_row(X_end: float, X_ne: float, X_nai: float) -> float:
    """Layout effect, weakest anchor."""
    return min(X_end, X_ne * X_nai)


@formula("phiN_urc", unit="kN", source="Checkpoint 2")
def design_tension(phiN_uc: float, X_nc: float, X: float) -> float:
    """Design concrete tensile capacity."""
    return phiN_uc * X_nc * X


@formula("phiN_urc", unit="kN", source="Checkpoint 2")
def design_tension_in_service(phiN_uc: float, X_nc: float, X: float, k_flood: float, k_sus: float) -> float:
    """Design concrete tensile capacity."""
    return phiN_uc * X_nc * X * k_flood * k_sus


def concrete_tension(fixing: Fixing, working: Working) -> tuple[float, list[str]]:
    """The capacity, and the safeguards without which it would be higher."""
    working.heading(2)
    basic = _basic(fixing, working)
    strengths = fixing.sheet.tables["strength_tension"].along("X_nc")
    X_nc = working.linear(STRENGTH_TENSION, strengths, fixing.concrete_strength)
    X, safeguards = _layout(fixing, working)
    if fixing.hole != "flooded" and not fixing.sustained:
        return design_tension.apply(working, phiN_uc=basic, X_nc=X_nc, X=X), safeguards
    k_flood = k_sus = 1.0
    if fixing.hole == "flooded":
        k_flood = working.state(FLOODED, UNTESTED_SERVICE, "The sheet allows a flooded hole, but gives no figure.")
        safeguards.append(FLOODED.safeguard)
    if fixing.sustained:
        k_sus = working.state(SUSTAINED, UNTESTED_SERVICE, "The sheet has no tested value for long-term tension.")
        safeguards.append(SUSTAINED.safeguard)
    capacity = design_tension_in_service.apply(working, phiN_uc=basic, X_nc=X_nc, X=X, k_flood=k_flood, k_sus=k_sus)
    return capacity, safeguards


def _basic(fixing: Fixing, working: Working) -> float:
    tables = fixing.sheet.tables
    size = fixing.size.name
    column = tables["concrete_tension"].down(size)
    if "capsules" in fixing.sheet.rules and fixing.depth not in column.xs:
        # Only the performance table has the depths that take an extra capsule.
        return working.cell(BASIC, tables["performance"], f"{size} at {exact(fixing.depth)}", "32")
    return working.log_log(BASIC, column, fixing.depth)


def _layout(fixing: Fixing, working: Working) -> tuple[float, list[str]]:
    n = fixing.anchors
    e = fixing.edge
    s = fixing.side_edge
    if e is None:
        X_ne = working.state(edge_effect, 1, "No edge is near.")
    else:
        X_ne = _read(fixing, working, edge_effect, table="edge_effect", distance=e)
    if n == 1:
        X_nae = working.state(end_spacing_effect, 1, "A single anchor.")
    else:
        X_nae = _read(fixing, working, end_spacing_effect, table="spacing_effect", distance=fixing.spacing)
    if s is None:
        k_corner = 1.0
        at_end = end_of_row if n > 2 else end_anchor
        X_end = at_end.apply(working, X_ne=X_ne, X_nae=X_nae)
    else:
        X_ne2 = _read(fixing, working, side_edge_effect, table="edge_effect", distance=s)
        k_corner = second_edge.apply(working, X_ne=X_ne, X_ne2=X_ne2)
        at_corner = corner_of_row if n > 2 else corner_anchor
        X_end = at_corner.apply(working, X_ne=X_ne, X_ne2=X_ne2, k_corner=k_corner, X_nae=X_nae)
    X = X_end
    if n > 2:
        X_nai = _read(fixing, working, inner_spacing_effect, table="spacing_effect_inner", distance=fixing.spacing)
        X = weakest_of_row.apply(working, X_end=X_end, X_ne=X_ne, X_nai=X_nai)
        # Where an inner anchor is the weakest, the corner takes nothing off.
        k_corner = max(k_corner, X / (X_ne * X_nai))
    return X, [second_edge.safeguard] if takes_off(k_corner) else []


def _read(fixing: Fixing, working: Working, effect: Formula, *, table: str, distance: float) -> float:
    column = fixing.sheet.tables[table].down(fixing.size.name)
    if distance < column.xs[0]:
        return effect.apply(working, x=distance, d=fixing.size.diameter, X_1=column.ys[0])
    return working.linear(effect, column, distance)
