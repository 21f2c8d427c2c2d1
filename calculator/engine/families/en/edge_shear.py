"""Step 4a: concrete edge shear."""

from math import sqrt

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, cos, formula, sin
from calculator.engine.core.working import Working
from calculator.engine.families.common.factors import (
    DIRECTION,
    EDGE_SHEAR,
    STRENGTH_SHEAR,
    bearing_length,
    bearing_length_above_24,
    corner_effect,
    edge_and_spacing_effect,
    side_angle,
    thin_member,
)

CRACKING = Quantity("X_vcr", "Cracked concrete effect, shear")
TABLE_END = 3.2
"""The last e/em of Table 4d."""
_CLAUSE = "EN 1992-4, 7.2.2.5"


@formula("w", unit="mm", source=_CLAUSE, is_term=True)
def row_width(n: float, a: float, c: float) -> float:
    """Row length in one breakout."""
    return (n - 1) * min(a, 3 * c)


@formula("k_wide", source=_CLAUSE, safeguard="wide_spacing")
def wide_spacing(c: float, w: float, n: float, a: float) -> float:
    """Wide spacing."""
    return (3 * c + w) / (3 * c + (n - 1) * a)


@formula("r", source=_CLAUSE, is_term=True)
def corner_ratio(c: float, c_2: float) -> float:
    """Reach towards the other edge."""
    return min(1.5, c_2 / c)


@formula("k_corner", source=_CLAUSE, safeguard="corner_shear")
def corner_shear(r: float, c: float, w: float, X_vs: float) -> float:
    """Corner, shear."""
    return min(1, ((1.5 + r) * c + w) / (3 * c + w) * ((0.7 + 0.2 * r) / X_vs))


@formula("G", source="Checkpoint 4a")
def geometry_effect(X_ve: float, X_vs: float, k_wide: float, k_thin: float, k_corner: float) -> float:
    """Geometry effect."""
    return X_ve * X_vs * k_wide * k_thin * k_corner


@formula("c", unit="mm", source="Table 4d")
def last_tabled_edge(e_m: float) -> float:
    """Edge distance at the table's end."""
    return 3.2 * e_m


@formula("V_0", unit="kN", source=_CLAUSE)
def standard_edge_shear(d: float, l: float, c: float) -> float:
    """Standard's edge shear, 32 MPa."""
    return 2.4 * d ** (0.1 * sqrt(l / c)) * l ** (0.1 * (d / c) ** 0.2) * sqrt(32) * c**1.5 / 1500


@formula("k_far", source=_CLAUSE, safeguard="far_edge")
def far_edge(V_0: float, phiV_uc: float, c: float, e_m: float, G_end: float, G: float) -> float:
    """Far edge."""
    return min(1, max(V_0 / (phiV_uc * (c / e_m) ** 1.5), G_end / G))


@formula("phiV_urc", unit="kN", source="Checkpoint 4a")
def design_edge_shear(phiV_uc: float, X_vcr: float, X_vc: float, X_vd: float, G: float, k_far: float) -> float:
    """Design edge shear capacity."""
    return phiV_uc * X_vcr * X_vc * X_vd * G * k_far


front_breakout = design_edge_shear.named("V_front", "Breakout at the front edge")
side_breakout = design_edge_shear.named("V_side", "Breakout at the side edge")


@formula("k_side", source="EN 1992-4, 6.2.2.2 and 7.2.2.5", safeguard="side_edge_shear")
def side_edge_shear(V_side: float, n: float, alpha: float, V_front: float) -> float:
    """Side edge."""
    return min(1, V_side / (sqrt((n * sin(alpha)) ** 2 + cos(alpha) ** 2) * V_front))


@formula("phiV_urc", unit="kN", source="Checkpoint 4a")
def design_edge_shear_at_corner(V_front: float, k_side: float) -> float:
    """Design edge shear capacity."""
    return V_front * k_side


class EdgeShear:
    """The breakout of a fixing's anchors towards either of its edges."""

    __slots__ = ("X_vc", "X_vcr", "basic", "fixing", "least_edge", "table_end", "working")

    def __init__(self, fixing: Fixing, working: Working) -> None:
        tables = fixing.sheet.tables
        size = fixing.size.name
        self.fixing = fixing
        self.working = working
        self.least_edge = tables["minima"].values["e_m", size]
        self.table_end = TABLE_END * self.least_edge
        working.heading(4, "Edge shear")
        row, column = tables["edge_shear"].down(size).cells[0]
        self.basic = working.cell(EDGE_SHEAR, tables["edge_shear"], row, column)
        if fixing.cracked:
            self.X_vcr = working.cell(CRACKING, tables["cracked_shear"], "X_vcr", "all")
        else:
            self.X_vcr = working.state(CRACKING, 1, "The concrete is not cracked.")
        self.X_vc = working.linear(STRENGTH_SHEAR, tables["strength_shear"].along("X_vc"), fixing.concrete_strength)

    def capacity(self, e: float) -> float:
        working = self.working
        n = self.fixing.anchors
        s = self.fixing.side_edge
        alpha = self.fixing.shear_angle
        front = self._breakout(c=e, c_2=s, n=n, angle=alpha)
        if s is None:
            return front
        working.heading(4, "The end anchor at the side edge (c = s)", aside=True)
        theta = side_angle.apply(working, n=n, alpha=alpha)
        side = self._breakout(c=s, c_2=e, n=1, angle=theta, at_side=True)
        working.heading(4, "Both edges")
        k_side = side_edge_shear.apply(working, V_side=side, n=n, alpha=alpha, V_front=front)
        return design_edge_shear_at_corner.apply(working, V_front=front, k_side=k_side)

    def standard_share(self, e: float) -> float:
        """The standard's basic value as a share of the one used, which can be well above it inside Table 4d."""
        s = self.fixing.side_edge
        n = self.fixing.anchors
        G = self._geometry(c=e, c_2=s, n=n)
        k_far = self._far_edge(c=e, c_2=s, n=n, G=G, at_side=False) if e > self.table_end else 1.0
        return self._standard_value(e) / (self.basic * (e / self.least_edge) ** 1.5 * k_far)

    def _breakout(self, *, c: float, c_2: float | None, n: int, angle: float, at_side: bool = False) -> float:
        X_vd = self.working.linear(DIRECTION, self.fixing.sheet.tables["direction"].along("X_vd"), angle)
        G = self._geometry(c=c, c_2=c_2, n=n)
        k_far = self._far_edge(c=c, c_2=c_2, n=n, G=G, at_side=at_side) if c > self.table_end else 1.0
        if c_2 is None:
            product = design_edge_shear
        elif at_side:
            product = side_breakout
        else:
            product = front_breakout
        return product.apply(
            self.working, phiV_uc=self.basic, X_vcr=self.X_vcr, X_vc=self.X_vc, X_vd=X_vd, G=G, k_far=k_far
        )

    def _geometry(self, *, c: float, c_2: float | None, n: int) -> float:
        working = self.working
        a = self.fixing.spacing
        X_ve = edge_and_spacing_effect.apply(working, c=c, n=n, a=a, e_m=self.least_edge)
        w = 0.0
        k_wide = 1.0
        if n > 1:
            w = row_width.apply(working, n=n, a=a, c=c)
            k_wide = wide_spacing.apply(working, c=c, w=w, n=n, a=a)
        k_thin = thin_member.apply(working, b=self.fixing.member_thickness, c=c)
        if c_2 is None:
            X_vs = working.state(corner_effect, 1.0, "No corner is near.")
            k_corner = 1.0
        else:
            X_vs = corner_effect.apply(working, c=c, c_2=c_2)
            k_corner = corner_shear.apply(working, r=corner_ratio.apply(working, c=c, c_2=c_2), c=c, w=w, X_vs=X_vs)
        return geometry_effect.apply(working, X_ve=X_ve, X_vs=X_vs, k_wide=k_wide, k_thin=k_thin, k_corner=k_corner)

    def _far_edge(self, *, c: float, c_2: float | None, n: int, G: float, at_side: bool) -> float:
        """Past Table 4d, its last value holds until the standard's passes it."""
        working = self.working
        e_m = self.least_edge
        working.heading(4, "The same at the end of Table 4d, for G_end", aside=True)
        G_end = self._geometry(c=last_tabled_edge.apply(working, e_m=e_m), c_2=c_2, n=n)
        working.heading(4, "Side edge, beyond Table 4d" if at_side else "Edge shear, beyond Table 4d", aside=at_side)
        return far_edge.apply(working, V_0=self._standard_value(c), phiV_uc=self.basic, c=c, e_m=e_m, G_end=G_end, G=G)

    def _standard_value(self, c: float) -> float:
        working = self.working
        d = self.fixing.size.diameter
        h = self.fixing.depth
        l = bearing_length.apply(working, h=h, d=d) if d <= 24 else bearing_length_above_24.apply(working, h=h)
        return standard_edge_shear.apply(working, d=d, l=l, c=c)
