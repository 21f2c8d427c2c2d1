"""The length that develops a post-installed bar: a cast-in bar's, made longer for a weaker adhesive."""

from bisect import bisect_right
from math import sqrt

from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.working import Working
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.development.length import bar_size_factor

CAST_IN = "AS 3600, 13.1.2.2"
POST_INSTALLED = "AS 5216, Appendix D"
REFERENCE_BOND = ((20, 2.3), (25, 2.7), (32, 3.2), (40, 3.7), (45, 4.0), (50, 4.3))
"""By concrete strength, the bond strength that makes a bar as good as a cast-in one. Both are in MPa."""


@formula("f_cl", unit="MPa", source=POST_INSTALLED)
def strength_counted(f_c: float) -> float:
    """Concrete strength counted."""
    return min(f_c, 50)


@formula("f_ref", unit="MPa", source=POST_INSTALLED)
def reference_bond(f_1: float, f_2: float, f_cl: float, f_c1: float, f_c2: float) -> float:
    """Bond strength of a cast-in bar."""
    return f_1 + (f_2 - f_1) * (f_cl - f_c1) / (f_c2 - f_c1)


@formula("c_e", unit="mm")
def edge_cover(e: float, d: float) -> float:
    """Cover at the nearest edge."""
    return e - d / 2


@formula("c_a", unit="mm")
def half_clear_spacing(a: float, d: float) -> float:
    """Half the clear spacing."""
    return (a - d) / 2


@formula("c_d", unit="mm", source=CAST_IN)
def lesser_cover(c_e: float, c_a: float) -> float:
    """Cover against splitting."""
    return min(c_e, c_a)


@formula("k_3", source=CAST_IN)
def cover_factor(c_d: float, d: float) -> float:
    """Cover factor."""
    return min(1, max(0.7, 1 - 0.15 * (c_d - d) / d))


@formula("L_sy", unit="mm", source=CAST_IN)
def cast_in_length(k_3: float, d: float, k_2: float, f_cl: float) -> float:
    """Length of a cast-in bar."""
    return max(0.5 * k_3 * 500 * d / (k_2 * sqrt(f_cl)), 29 * d)


@formula("L", unit="mm", source=POST_INSTALLED)
def post_installed_length(L_sy: float, f_ref: float, f_bd: float) -> float:
    """Development length."""
    return L_sy * max(1, f_ref / f_bd)


_TABLED_BOND = Quantity("f_ref", reference_bond.title, unit="MPa", source=POST_INSTALLED)
_ONLY_EDGE = edge_cover.named("c_d", edge_cover.title)
_ONLY_SPACING = half_clear_spacing.named("c_d", half_clear_spacing.title)


def development_length(case: RowCase, working: Working, *, d: float, f_c: float, f_bd: float) -> float:
    working.heading(2)
    f_cl = strength_counted.apply(working, f_c=f_c)
    k_2 = bar_size_factor.apply(working, d=d)
    k_3 = _cover_factor(case, working, d)
    L_sy = cast_in_length.apply(working, k_3=k_3, d=d, k_2=k_2, f_cl=f_cl)
    L = post_installed_length.apply(working, L_sy=L_sy, f_ref=_reference_bond(f_cl, working), f_bd=f_bd)
    # A length that is a last bit above a round number in floats must not be drilled 5 mm deeper.
    return round(L, 9)


def _cover_factor(case: RowCase, working: Working, d: float) -> float:
    edge = min((edge for edge in (case.edge, case.side_edge) if edge is not None), default=None)
    spacing = case.spacing if (case.anchors or 1) > 1 else None
    if edge is not None and spacing is not None:
        c_e = edge_cover.apply(working, e=edge, d=d)
        c_d = lesser_cover.apply(working, c_e=c_e, c_a=half_clear_spacing.apply(working, a=spacing, d=d))
    elif edge is not None:
        c_d = _ONLY_EDGE.apply(working, e=edge, d=d)
    elif spacing is not None:
        c_d = _ONLY_SPACING.apply(working, a=spacing, d=d)
    else:
        return working.state(cover_factor, 0.7, "No edge or other bar is near.")
    return cover_factor.apply(working, c_d=c_d, d=d)


def _reference_bond(f_cl: float, working: Working) -> float:
    index = bisect_right([strength for strength, _ in REFERENCE_BOND], f_cl) - 1
    f_c1, f_1 = REFERENCE_BOND[index]
    if f_cl == f_c1:
        return working.state(_TABLED_BOND, f_1, f"The value for {f_c1} MPa.")
    f_c2, f_2 = REFERENCE_BOND[index + 1]
    return reference_bond.apply(working, f_1=f_1, f_2=f_2, f_cl=f_cl, f_c1=f_c1, f_c2=f_c2)
