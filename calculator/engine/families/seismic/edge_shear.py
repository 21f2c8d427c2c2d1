"""Step 4a: concrete edge shear. c is the distance to the edge that breaks, and c_2 that to the other edge."""

from abc import ABC, abstractmethod
from math import sqrt
from typing import NamedTuple

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Formula, cos, formula, sin
from calculator.engine.core.working import Working
from calculator.engine.families.common.factors import (
    DIRECTION,
    EDGE_SHEAR,
    STRENGTH_SHEAR,
    bearing_length,
    bearing_length_above_24,
    corner_effect,
    edge_and_spacing_effect,
    thin_member,
)
from calculator.engine.families.seismic.layout import share_left
from calculator.engine.families.seismic.readings import anchor_share, nominal_column, single_anchor

MAX_EDGE = 900
"""mm: the last edge distance that the sheets table."""
_ACI = "ACI 318, 17.7.2.1"
_EN = "EN 1992-4, 7.2.2.5"
_BOTH = f"{_ACI}; {_EN}"


@formula("W", source=_BOTH)
def breakout_width(n: float, a: float, c: float) -> float:
    """Breakout width ratio."""
    return 1 + (n - 1) * min(1, a / (3 * c))


@formula("k_wide", source=_BOTH, safeguard="wide_spacing")
def wide_spacing(W: float, n: float, a: float, c: float) -> float:
    """Wide spacing."""
    return min(1, W / (1 + (n - 1) * a / (3 * c)))


@formula("L", source=_BOTH)
def width_past_other_edge(c: float, c_2: float) -> float:
    """Width lost past the other edge."""
    return (1 - c_2 / (1.5 * c)) / 2


@formula("c", unit="mm", source="Table 4f")
def last_tabled_edge(c_given: float) -> float:
    """Edge distance that counts."""
    return min(c_given, 900)


@formula("k_side", source=_BOTH, safeguard="side_breakout")
def side_breakout(V_side: float, n: float, alpha: float, V_front: float) -> float:
    """Side edge."""
    return min(1, V_side / (sqrt((n * sin(alpha)) ** 2 + (0.5 * cos(alpha)) ** 2) * V_front))


@formula("phiV_urc", unit="kN", source="Checkpoint 4a")
def edge_shear_at_corner(V_front: float, k_side: float) -> float:
    """Design edge shear capacity."""
    return V_front * k_side


class Products(NamedTuple):
    """The last formula of a breakout, under the name that it has at each kind of edge."""

    lone_edge: Formula
    front_edge: Formula
    side_edge: Formula

    @classmethod
    def of(cls, product: Formula) -> "Products":
        return cls(
            lone_edge=product,
            front_edge=product.named("V_front", "Breakout at the front edge"),
            side_edge=product.named("V_side", "Breakout at the side edge"),
        )


class EdgeShear(ABC):
    """The breakout of a fixing's anchors towards either of its edges."""

    products: Products

    def __init__(self, fixing: Fixing, working: Working) -> None:
        self.fixing = fixing
        self.working = working
        working.heading(4, "Edge shear (c = e)")
        strengths = fixing.sheet.tables["strength_shear"].along("X_vc")
        self.X_vc = working.linear(STRENGTH_SHEAR, strengths, fixing.concrete_strength)

    def capacity(self, e: float) -> float:
        working = self.working
        n = self.fixing.anchors
        s = self.fixing.side_edge
        alpha = self.fixing.shear_angle
        if s is None:
            return self._breakout(self.products.lone_edge, c=e, c_2=None, n=n, alpha=alpha)
        front = self._breakout(self.products.front_edge, c=e, c_2=s, n=n, alpha=alpha)
        working.heading(4, "The end anchor, loaded towards the side edge (c = s)", aside=True)
        side = self._breakout(self.products.side_edge, c=s, c_2=e, n=1, alpha=0)
        working.heading(4, "Both edges")
        k_side = side_breakout.apply(working, V_side=side, n=n, alpha=alpha, V_front=front)
        return edge_shear_at_corner.apply(working, V_front=front, k_side=k_side)

    @abstractmethod
    def _terms(
        self, *, c: float, c_2: float | None, n: int, alpha: float, X_vd: float, X_vs: float
    ) -> dict[str, float]:
        """The sheet's own value, and the safeguards that only this standard needs."""

    @abstractmethod
    def _corner(self, *, K: float, c: float, c_2: float, X_vs: float) -> float:
        """The corner safeguard."""

    def _breakout(self, product: Formula, *, c: float, c_2: float | None, n: int, alpha: float) -> float:
        working = self.working
        a = self.fixing.spacing
        if c > MAX_EDGE:
            c = last_tabled_edge.apply(working, c_given=c)
        X_vd = working.linear(DIRECTION, self.fixing.sheet.tables["direction"].along("X_vd"), alpha)
        if c_2 is None:
            X_vs = working.state(corner_effect, 1, "No corner is near.")
        else:
            X_vs = corner_effect.apply(working, c=c, c_2=c_2)
        terms = self._terms(c=c, c_2=c_2, n=n, alpha=alpha, X_vd=X_vd, X_vs=X_vs)
        W = k_wide = k_corner = 1.0
        if n > 1:
            W = breakout_width.apply(working, n=n, a=a, c=c)
            k_wide = wide_spacing.apply(working, W=W, n=n, a=a, c=c)
        if c_2 is not None and c_2 < 1.5 * c:
            K = share_left.apply(working, W=W, L=width_past_other_edge.apply(working, c=c, c_2=c_2), n=n)
            k_corner = self._corner(K=K, c=c, c_2=c_2, X_vs=X_vs)
        return product.apply(working, **terms, k_wide=k_wide, k_corner=k_corner)


@formula("X_ve", source="Table 4d-1")
def area_effect(c: float, n: float, a: float, b: float) -> float:
    """Spacing and edge effect, shear."""
    return (3 * c + (n - 1) * a) * min(b, 1.5 * c) / (4.5 * c**2)


@formula("X_vb", source="Table 4d-2")
def thickness_effect(c: float, b: float) -> float:
    """Member thickness effect."""
    return max(1, sqrt(1.5 * c / b))


@formula("X_vm", source="Table 4d-3")
def second_edge_and_anchors(X_nn: float, c: float, c_2: float) -> float:
    """Second edge and anchors effect."""
    return X_nn * (0.7 + 0.3 * min(1, c_2 / (1.5 * c)))


@formula("V_sheet", unit="kN", source="Checkpoint 4a")
def aci_by_sheet(phiV_uc: float, X_vc: float, X_vd: float, X_ve: float, X_vb: float, X_vm: float, X_vs: float) -> float:
    """Edge shear by the data sheet."""
    return phiV_uc * X_vc * X_vd * X_ve * X_vb * X_vm * X_vs


@formula("k_basic", source="ACI 318, 17.7.2.2.1", safeguard="breakout_limit")
def aci_breakout_limit(c: float, phiV_uc: float) -> float:
    """Basic breakout limit."""
    return min(1, 0.7 * 3.7 * sqrt(20) * c**1.5 / (1000 * phiV_uc))


@formula("k_dir", source=_ACI, safeguard="load_direction")
def load_direction(X_vd: float, alpha: float) -> float:
    """Part of the load towards the edge."""
    return min(1, 1 / (X_vd * cos(alpha)))


@formula("k_corner", source=_ACI, safeguard="corner_shear")
def aci_corner_shear(K: float, X_vs: float) -> float:
    """Corner, shear."""
    # The standard's factor for the second edge is already in Xvm.
    return min(1, K / X_vs)


@formula("phiV_urc", unit="kN", source="Checkpoint 4a")
def aci_edge_shear(V_sheet: float, k_basic: float, k_dir: float, k_wide: float, k_corner: float) -> float:
    """Design edge shear capacity."""
    return V_sheet * k_basic * k_dir * k_wide * k_corner


class AciEdgeShear(EdgeShear):
    products = Products.of(aci_edge_shear)

    def _terms(
        self, *, c: float, c_2: float | None, n: int, alpha: float, X_vd: float, X_vs: float
    ) -> dict[str, float]:
        fixing = self.fixing
        working = self.working
        b = self.fixing.member_thickness
        basic = working.log_log(EDGE_SHEAR, fixing.sheet.tables["edge_shear"].down(nominal_column(fixing)), c)
        X_ve = area_effect.apply(working, c=c, n=n, a=fixing.spacing, b=b)
        X_vb = thickness_effect.apply(working, c=c, b=b)
        X_nn = anchor_share(fixing, working) if n > 1 else 1
        if c_2 is None:
            X_vm = working.state(second_edge_and_anchors, X_nn, "No corner is near, so it equals Xnn.")
        else:
            X_vm = second_edge_and_anchors.apply(working, X_nn=X_nn, c=c, c_2=c_2)
        return {
            "V_sheet": aci_by_sheet.apply(
                working, phiV_uc=basic, X_vc=self.X_vc, X_vd=X_vd, X_ve=X_ve, X_vb=X_vb, X_vm=X_vm, X_vs=X_vs
            ),
            "k_basic": aci_breakout_limit.apply(working, c=c, phiV_uc=basic),
            # From 60° on, Xvd is at most 2 and cos α at most a half.
            "k_dir": load_direction.apply(working, X_vd=X_vd, alpha=alpha) if alpha < 60 else 1,
        }

    def _corner(self, *, K: float, c: float, c_2: float, X_vs: float) -> float:
        return aci_corner_shear.apply(self.working, K=K, X_vs=X_vs)


@formula("V_sheet", unit="kN", source="Checkpoint 4a")
def en_by_sheet(phiV_uc: float, X_one: float, X_vc: float, X_vd: float, X_ve: float, X_vs: float) -> float:
    """Edge shear by the data sheet."""
    return phiV_uc * X_one * X_vc * X_vd * X_ve * X_vs


@formula("V_0", unit="kN", source=_EN)
def en_basic_edge_shear(d: float, l: float, c: float) -> float:
    """Standard's basic edge shear."""
    return 0.5 * 0.85 * 1.7 * d ** (0.1 * sqrt(l / c)) * l ** (0.1 * (d / c) ** 0.2) * sqrt(30) * c**1.5 / 1500


@formula("k_basic", source=_EN, safeguard="breakout_limit")
def en_breakout_limit(V_0: float, phiV_uc: float, c: float, e_m: float) -> float:
    """Basic breakout limit."""
    return min(1, V_0 / (phiV_uc * (c / e_m) ** 1.5))


@formula("k_corner", source=_EN, safeguard="corner_shear")
def en_corner_shear(K: float, c: float, c_2: float, X_vs: float) -> float:
    """Corner, shear."""
    return min(1, K * (0.7 + 0.3 * c_2 / (1.5 * c)) / X_vs)


@formula("phiV_urc", unit="kN", source="Checkpoint 4a")
def en_edge_shear(V_sheet: float, k_basic: float, k_thin: float, k_wide: float, k_corner: float) -> float:
    """Design edge shear capacity."""
    return V_sheet * k_basic * k_thin * k_wide * k_corner


class EnEdgeShear(EdgeShear):
    products = Products.of(en_edge_shear)

    def __init__(self, fixing: Fixing, working: Working) -> None:
        super().__init__(fixing, working)
        table = fixing.sheet.tables["edge_shear"]
        size = fixing.size
        h = fixing.depth
        self.basic = working.cell(EDGE_SHEAR, table, *table.down(size.name).cells[0])
        self.X_one = single_anchor(fixing, working, "edge_shear")
        if size.diameter <= 24:
            self.bearing = bearing_length.apply(working, h=h, d=size.diameter)
        else:
            self.bearing = bearing_length_above_24.apply(working, h=h)

    def _terms(
        self, *, c: float, c_2: float | None, n: int, alpha: float, X_vd: float, X_vs: float
    ) -> dict[str, float]:
        fixing = self.fixing
        working = self.working
        basic = self.basic
        e_m = fixing.sheet.tables["minima"].value("e_m", fixing.size.name)
        X_ve = edge_and_spacing_effect.apply(working, c=c, n=n, a=fixing.spacing, e_m=e_m)
        by_sheet = en_by_sheet.apply(
            working, phiV_uc=basic, X_one=self.X_one, X_vc=self.X_vc, X_vd=X_vd, X_ve=X_ve, X_vs=X_vs
        )
        V_0 = en_basic_edge_shear.apply(working, d=fixing.size.diameter, l=self.bearing, c=c)
        return {
            "V_sheet": by_sheet,
            "k_basic": en_breakout_limit.apply(working, V_0=V_0, phiV_uc=basic, c=c, e_m=e_m),
            "k_thin": thin_member.apply(working, b=fixing.member_thickness, c=c),
        }

    def _corner(self, *, K: float, c: float, c_2: float, X_vs: float) -> float:
        return en_corner_shear.apply(self.working, K=K, c=c, c_2=c_2, X_vs=X_vs)
