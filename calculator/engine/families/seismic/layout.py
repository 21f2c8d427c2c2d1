"""The share of a breakout that a row's neighbours and edges leave, as both standards work it."""

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import formula
from calculator.engine.core.working import Working

_CLAUSES = "ACI 318, 17.6.2; EN 1992-4, 7.2.1.4"


@formula("c_cr", unit="mm", source="Table 2c")
def cone_reach(h: float) -> float:
    """Reach of the cone."""
    return 1.5 * h


@formula("X_ne", source="Table 2c")
def edge_disturbance(e: float, c_cr: float) -> float:
    """Edge distance effect, tension."""
    return 0.7 + 0.3 * min(1, e / c_cr)


@formula("W", source="Table 2d")
def row_width(n: float, a: float, c_cr: float) -> float:
    """Breakout width ratio."""
    return 1 + (n - 1) * min(1, a / (2 * c_cr))


@formula("X_na", source="Table 2d")
def area_at_edge(W: float, e: float, c_cr: float) -> float:
    """Breakout area ratio."""
    return W * (1 + min(1, e / c_cr)) / 2


@formula("L", source=_CLAUSES)
def width_past_side_edge(s: float, c_cr: float) -> float:
    """Width lost past the side edge."""
    return (1 - s / c_cr) / 2


@formula("K", source="Breakout area")
def share_left(W: float, L: float, n: float) -> float:
    """Share of the breakout left."""
    return min(W - L, n * (1 - L)) / W


@formula("k_corner", source=_CLAUSES, safeguard="corner_tension")
def second_edge(K: float, e: float, s: float, c_cr: float) -> float:
    """Corner, tension."""
    return K * (0.7 + 0.3 * min(e, s) / c_cr) / (0.7 + 0.3 * min(1, e / c_cr))


def corner_factor(fixing: Fixing, working: Working, *, width: float, reach: float) -> float:
    e = fixing.edge
    s = fixing.side_edge
    if e is None or s is None or s >= reach:
        return 1
    K = share_left.apply(working, W=width, L=width_past_side_edge.apply(working, s=s, c_cr=reach), n=fixing.anchors)
    return second_edge.apply(working, K=K, e=e, s=s, c_cr=reach)
