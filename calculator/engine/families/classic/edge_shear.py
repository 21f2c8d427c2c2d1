"""Step 4: concrete edge shear."""

from dataclasses import dataclass
from math import sqrt

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, cos, formula, sin
from calculator.engine.core.working import Working, takes_off
from calculator.engine.families.classic.row_shear import row_effects
from calculator.engine.families.common.factors import (
    DIRECTION,
    EDGE_SHEAR,
    STRENGTH_SHEAR,
    corner_effect,
    side_angle,
    thin_member,
)
from catalogue.tables import Curve

NO_CORNER = Quantity("X_vs", "Corner effect, shear")
_SIDE_CLAUSES = "EN 1992-4, 6.2.2.2 and 7.2.2.5"

# The 2009 book has no Table 4f, so there the newer sheets' factor is a safeguard of ours.
corner_safeguard = formula("X_vs", source="EN 1992-4, 7.2.2.5", safeguard="corner_shear")(corner_effect.function)


@formula("c", unit="mm", source="Table 4a")
def counted_edge(x: float, c_max: float) -> float:
    """Edge distance that counts."""
    return min(x, c_max)


@formula("phiV_uc", unit="kN", source="Table 4a")
def short_of_first_row(V_1: float, c: float, c_1: float) -> float:
    """Basic edge shear, before row 1."""
    return V_1 * (c / c_1) ** 1.5


@formula("phiV_urc", unit="kN", source="Checkpoint 4")
def design_edge_shear(
    phiV_uc: float, X_vc: float, X_vd: float, X_va: float, X_vn: float, X_vs: float, k_thin: float
) -> float:
    """Design edge shear capacity."""
    return phiV_uc * X_vc * X_vd * X_va * X_vn * X_vs * k_thin


front_breakout = design_edge_shear.named("V_front", "Breakout at the front edge")


@formula("V_side", unit="kN", source=_SIDE_CLAUSES)
def side_breakout(
    phiV_uc: float, X_vc: float, X_vd: float, X_vs: float, k_thin: float, n: float, alpha: float
) -> float:
    """Side breakout, per anchor."""
    return phiV_uc * X_vc * X_vd * X_vs * k_thin / sqrt((n * sin(alpha)) ** 2 + cos(alpha) ** 2)


@formula("k_side", source=_SIDE_CLAUSES, safeguard="side_shear")
def side_shear(V_side: float, V_front: float) -> float:
    """Side edge."""
    return min(1, V_side / V_front)


@formula("phiV_urc", unit="kN", source="Checkpoint 4")
def design_edge_shear_at_corner(V_front: float, k_side: float) -> float:
    """Design edge shear capacity."""
    return V_front * k_side


@dataclass(slots=True)
class Breakout:
    """The capacity towards one edge, and the factors in it that can be safeguards."""

    capacity: float
    X_vs: float
    k_thin: float


def last_useful_edge(column: Curve) -> float:
    """The row at which a column of Table 4a first reaches its top value."""
    return column.xs[column.ys.index(column.ys[-1])]


class EdgeShear:
    """The breakout of a fixing's anchors towards either of its edges."""

    __slots__ = ("X_vc", "column", "corner", "directions", "fixing", "working")

    def __init__(self, fixing: Fixing, working: Working) -> None:
        tables = fixing.sheet.tables
        self.fixing = fixing
        self.working = working
        self.column = tables["edge_shear"].down(fixing.size.name)
        self.directions = tables["direction"].along("X_vd")
        self.corner = corner_effect if "corner" in tables else corner_safeguard
        working.heading(4, "Edge shear")
        self.X_vc = working.linear(STRENGTH_SHEAR, tables["strength_shear"].along("X_vc"), fixing.concrete_strength)

    def capacity(self, e: float) -> tuple[float, list[str]]:
        """The capacity, and the safeguards without which it would be higher."""
        working = self.working
        s = self.fixing.side_edge
        front = self._front(e, s)
        if s is None:
            return front.capacity, [thin_member.safeguard] if takes_off(front.k_thin) else []
        side = self._side(e, s)
        working.heading(4, "Both edges")
        k_side = side_shear.apply(working, V_side=side.capacity, V_front=front.capacity)
        capacity = design_edge_shear_at_corner.apply(working, V_front=front.capacity, k_side=k_side)
        without = {
            self.corner.safeguard: min(front.capacity / front.X_vs, side.capacity / side.X_vs),
            thin_member.safeguard: min(front.capacity / front.k_thin, side.capacity / side.k_thin),
            side_shear.safeguard: front.capacity,
        }
        return capacity, [name for name, higher in without.items() if name and takes_off(capacity / higher)]

    def _front(self, e: float, s: float | None) -> Breakout:
        fixing = self.fixing
        working = self.working
        c, basic = self._basic(e)
        X_vd = working.linear(DIRECTION, self.directions, fixing.shear_angle)
        X_va, X_vn = row_effects(fixing, working, e)
        if s is None:
            X_vs = working.state(NO_CORNER, 1, "No corner is near.")
        else:
            X_vs = self.corner.apply(working, c=min(e, fixing.sheet.rules.get("corner_table_end", c)), c_2=s)
        k_thin = thin_member.apply(working, b=fixing.member_thickness, c=c)
        product = design_edge_shear if s is None else front_breakout
        capacity = product.apply(
            working, phiV_uc=basic, X_vc=self.X_vc, X_vd=X_vd, X_va=X_va, X_vn=X_vn, X_vs=X_vs, k_thin=k_thin
        )
        return Breakout(capacity=capacity, X_vs=X_vs, k_thin=k_thin)

    def _side(self, e: float, s: float) -> Breakout:
        working = self.working
        n = self.fixing.anchors
        alpha = self.fixing.shear_angle
        working.heading(4, "The end anchor at the side edge (c = s)", aside=True)
        c, basic = self._basic(s)
        X_vd = working.linear(DIRECTION, self.directions, side_angle.apply(working, n=n, alpha=alpha))
        X_vs = self.corner.apply(working, c=c, c_2=e)
        k_thin = thin_member.apply(working, b=self.fixing.member_thickness, c=c)
        capacity = side_breakout.apply(
            working, phiV_uc=basic, X_vc=self.X_vc, X_vd=X_vd, X_vs=X_vs, k_thin=k_thin, n=n, alpha=alpha
        )
        return Breakout(capacity=capacity, X_vs=X_vs, k_thin=k_thin)

    def _basic(self, distance: float) -> tuple[float, float]:
        """The distance as far as it counts, and Table 4a's value there."""
        working = self.working
        column = self.column
        if distance < column.xs[0]:
            return distance, short_of_first_row.apply(working, V_1=column.ys[0], c=distance, c_1=column.xs[0])
        c_max = last_useful_edge(column)
        c = counted_edge.apply(working, x=distance, c_max=c_max) if distance > c_max else distance
        return c, working.log_log(EDGE_SHEAR, column, c)
