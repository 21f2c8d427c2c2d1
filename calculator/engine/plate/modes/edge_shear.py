"""Step 4: concrete edge shear (EN 1992-4, 7.2.2.5)."""

from math import inf, sqrt
from typing import NamedTuple

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.families.common.factors import bearing_length, bearing_length_above_24
from calculator.engine.plate.geometry import SAME, covered_length, widest_step
from calculator.engine.plate.inputs.fields import SIDES
from calculator.engine.plate.inputs.values import Load, Point
from calculator.engine.plate.layout import Layout, anchors_in_words
from calculator.engine.plate.modes.breakout import CLEARLY_MORE
from calculator.engine.plate.modes.earthquake import EARTHQUAKE_CLAUSE, Earthquake
from calculator.engine.plate.modes.front_row import FrontRow
from calculator.engine.plate.modes.steel import Lever

_CLAUSE = "EN 1992-4, 7.2.2.5"
_NO_SHEAR = 1e-9
"""kN. What rounding leaves of shears that cancel."""
EDGE_DISTANCE = Quantity("c_1", "Edge distance of the front row", unit="mm")
CRACKING = Quantity("k", "Cracking factor", source=_CLAUSE)
EDGE_LENGTH = Quantity("w", "Length of edge that breaks out", unit="mm", source=_CLAUSE)
TOWARDS = Quantity("P", "Shear towards the edge", unit="kN")
ALONG = Quantity("Q", "Shear along the edge", unit="kN")
OFFSET = Quantity("e_V", "Eccentricity of the shear", unit="mm", source=_CLAUSE)
_LENGTH = bearing_length.named("l_f", "Bearing length")
_LENGTH_ABOVE_24 = bearing_length_above_24.named("l_f", "Bearing length")


@formula("c_1", unit="mm", source=_CLAUSE)
def narrow_edge_distance(c_2max: float, b: float, s_max: float) -> float:
    """Edge distance that counts in a narrow, thin member."""
    return max(c_2max / 1.5, b / 1.5, s_max / 3)


@formula("alpha", source=_CLAUSE)
def diameter_exponent(l_f: float, c_1: float) -> float:
    """Exponent of the diameter."""
    return 0.1 * sqrt(l_f / c_1)


@formula("beta", source=_CLAUSE)
def length_exponent(d: float, c_1: float) -> float:
    """Exponent of the bearing length."""
    return 0.1 * (d / c_1) ** 0.2


@formula("V_0", unit="kN", source=_CLAUSE)
def basic_edge_shear(k: float, d: float, alpha: float, l_f: float, beta: float, f_c: float, c_1: float) -> float:
    """Basic resistance."""
    return k * d**alpha * l_f**beta * sqrt(min(f_c, 50)) * c_1**1.5 / 1500


@formula("A_V", unit="mm²", source=_CLAUSE)
def side_area(b: float, c_1: float, w: float) -> float:
    """Projected area on the edge's face."""
    return min(b, 1.5 * c_1) * w


@formula("psi_s", source=_CLAUSE)
def corner_disturbance(c_2: float, c_1: float) -> float:
    """Corner effect."""
    return min(1, 0.7 + 0.2 * c_2 / c_1)


@formula("psi_h", source=_CLAUSE)
def thickness_effect(c_1: float, b: float) -> float:
    """Member thickness effect."""
    return max(1, sqrt(1.5 * c_1 / b))


@formula("psi_l", safeguard="standoff_edge_shear")
def lever_effect(l: float, alpha_M: float, d: float) -> float:
    """Lever arm effect."""
    return 1 / (1 + 0.213 * l / (alpha_M * d**0.75))


@formula("R_1", unit="kN", source=_CLAUSE)
def head_on_resistance(V_0: float, A_V: float, c_1: float, psi_s: float, psi_h: float, psi_l: float) -> float:
    """Resistance, central and head-on."""
    return V_0 * (A_V / (4.5 * c_1**2)) * psi_s * psi_h * psi_l


@formula("V", unit="kN", source=_CLAUSE)
def group_shear(P: float, Q: float) -> float:
    """Shear on the group."""
    return sqrt(P**2 + Q**2)


@formula("psi_ec", source=_CLAUSE)
def shear_eccentricity(e_V: float, c_1: float) -> float:
    """Eccentricity effect."""
    return 1 / (1 + 2 * e_V / (3 * c_1))


@formula("psi_alpha", source=_CLAUSE)
def direction_effect(V: float, P: float, Q: float) -> float:
    """Load direction effect."""
    return V / sqrt(P**2 + (Q / 2) ** 2)


@formula("R", unit="kN", source=_CLAUSE)
def edge_resistance(R_1: float, psi_ec: float, psi_alpha: float) -> float:
    """Design resistance."""
    return R_1 * psi_ec * psi_alpha


@formula("beta_e", source="EN 1992-4, 7.2.2.1")
def edge_utilisation(V: float, R: float) -> float:
    """Edge shear utilisation."""
    return V / R


@formula("beta_e", source=EARTHQUAKE_CLAUSE)
def edge_in_earthquake(V: float, alpha_gap: float, alpha_eq: float, R: float) -> float:
    """Edge shear utilisation."""
    return V / (alpha_gap * alpha_eq * R)


Span = tuple[int, int]
"""A run of a front row's anchors, as the start and end of a slice."""


class EdgeFinding(NamedTuple):
    """The edge, and the run of its front row, that governs."""

    row: FrontRow
    span: Span
    c_1: float
    safeguards: tuple[str, ...]


class EdgeShear:
    """Every near edge of one plate. It remembers each group's resistance, which serves every load case."""

    def __init__(
        self,
        layout: Layout,
        fixing: Fixing,
        lever: Lever | None,
        earthquake: Earthquake | None = None,
        *,
        cracked_because: str = "",
    ) -> None:
        """``cracked_because`` is empty unless the concrete counts as cracked whatever the fixing says."""
        self.earthquake = earthquake
        self.cracked_because = "The concrete is cracked." if fixing.cracked else cracked_because
        self.fixing = fixing
        self.lever = lever
        d = fixing.size.diameter
        self.rows = [
            FrontRow(layout, side, c_1=c_1, d=d)
            for side, c_1 in zip(SIDES, layout.whole.edge_distances, strict=True)
            if c_1 < max(10 * fixing.depth, 60 * d) - SAME
        ]
        self._known: dict[tuple[str, Span], tuple[float, float]] = {}

    def check(self, load: Load, vectors: list[Point], working: Working) -> tuple[float | None, EdgeFinding | None]:
        """The utilisation is None where no edge is near, and the finding is None where no edge is loaded."""
        most_used = 0.0
        worst = None
        for row in self.rows:
            towards, along, opposed = row.shears(load, vectors, UNLOGGED)
            lone_anchors = [(i, i + 1) for i in range(len(towards)) if (i, i + 1) not in row.spans]
            for start, end in row.spans + lone_anchors:
                used = self._used(row, (start, end), UNLOGGED, towards=towards, along=along)
                if used > most_used * CLEARLY_MORE:
                    most_used = used
                    worst = row, (start, end), opposed and any(towards[start:end])
        if worst is None:
            working.heading(4, "Concrete edge shear")
            if not self.rows:
                return None, None
            return working.state(edge_utilisation, 0.0, "No shear acts at or along an edge."), None

        row, span, opposed = worst
        if working is not UNLOGGED:
            self._show(row, span, working, load=load, vectors=vectors)
        _, c_1 = self._known[row.side, span]
        return most_used, EdgeFinding(
            row=row, span=span, c_1=c_1, safeguards=self._safeguards(row, span, opposed=opposed)
        )

    def _safeguards(self, row: FrontRow, span: Span, *, opposed: bool) -> tuple[str, ...]:
        names = []
        if span not in row.spans:
            names.append("lone_anchor")
        if opposed:
            names.append("opposed_shear")
        if self.lever is not None:
            names.append("standoff_edge_shear")
        return tuple(names)

    def _show(self, row: FrontRow, span: Span, working: Working, *, load: Load, vectors: list[Point]) -> None:
        """Work the governing run again, into the log."""
        start, end = span
        alone = "" if span in row.spans else " as if alone (our check)"
        anchors = anchors_in_words(row.members[start:end])
        working.heading(4, f"Concrete edge shear at the {row.side} edge: {anchors}{alone}")
        towards, along, _ = row.shears(load, vectors, working)
        self._used(row, span, working, towards=towards, along=along)

    def _used(self, row: FrontRow, span: Span, working: Working, *, towards: list[float], along: list[float]) -> float:
        start, end = span
        P = working.state(TOWARDS, sum(towards[start:end]), "The sum over its anchors, without any that pull away.")
        Q = working.state(ALONG, abs(sum(along[start:end])), "The sum over its anchors.")
        V = group_shear.apply(working, P=P, Q=Q)
        if V < _NO_SHEAR:
            return 0.0
        known = self._known.get((row.side, span)) if working is UNLOGGED else None
        if known is None:
            known = self._known[row.side, span] = self._head_on(row, row.coordinates[start:end], working)
        R_1, c_1 = known
        if end - start == 1:
            psi_ec = working.state(shear_eccentricity, 1, "One anchor has no eccentricity.")
        else:
            middle = sum(row.coordinates[start:end]) / (end - start)
            moment = sum([towards[i] * (row.coordinates[i] - middle) for i in range(start, end)])
            e_V = working.state(OFFSET, abs(moment) / V, "The moment of the shears towards the edge, divided by V.")
            psi_ec = shear_eccentricity.apply(working, e_V=e_V, c_1=c_1)
        psi_alpha = direction_effect.apply(working, V=V, P=P, Q=Q)
        R = edge_resistance.apply(working, R_1=R_1, psi_ec=psi_ec, psi_alpha=psi_alpha)
        if self.earthquake:
            alpha_gap, alpha_eq = self.earthquake.alpha_gap(working), self.earthquake.alpha_eq("edge_shear", working)
            return edge_in_earthquake.apply(working, V=V, alpha_gap=alpha_gap, alpha_eq=alpha_eq, R=R)
        return edge_utilisation.apply(working, V=V, R=R)

    def _head_on(self, row: FrontRow, coordinates: list[float], working: Working) -> tuple[float, float]:
        """R_1, and the edge distance that it was worked with."""
        b = self.fixing.member_thickness
        d = self.fixing.size.diameter
        lever = self.lever
        c_1 = working.state(EDGE_DISTANCE, row.c_1, "The least of any anchor.")
        low, high = row.ends
        c_2, c_2max = sorted((coordinates[0] - low, high - coordinates[-1]))
        if max(c_2max, b) < 1.5 * c_1 - SAME:
            c_1 = narrow_edge_distance.apply(working, c_2max=c_2max, b=b, s_max=widest_step(coordinates))
        V_0 = self._basic(c_1, working)
        because = "All within 1.5 edge distances of one of its anchors, cut off at the corners."
        w = working.state(EDGE_LENGTH, covered_length(coordinates, 3 * c_1, low, high), because)
        A_V = side_area.apply(working, b=b, c_1=c_1, w=w)
        if c_2 == inf:
            psi_s = working.state(corner_disturbance, 1, "No corner is near.")
        else:
            psi_s = corner_disturbance.apply(working, c_2=c_2, c_1=c_1)
        psi_h = thickness_effect.apply(working, c_1=c_1, b=b)
        psi_l = lever_effect.apply(working, l=lever.arm, alpha_M=lever.fixity, d=d) if lever else 1
        return head_on_resistance.apply(working, V_0=V_0, A_V=A_V, c_1=c_1, psi_s=psi_s, psi_h=psi_h, psi_l=psi_l), c_1

    def _basic(self, c_1: float, working: Working) -> float:
        fixing = self.fixing
        d = fixing.size.diameter
        h = fixing.depth
        if self.cracked_because:
            k = working.state(CRACKING, 1.7, self.cracked_because)
        else:
            k = working.state(CRACKING, 2.4, "The concrete is not cracked.")
        l_f = _LENGTH.apply(working, h=h, d=d) if d <= 24 else _LENGTH_ABOVE_24.apply(working, h=h)
        alpha = diameter_exponent.apply(working, l_f=l_f, c_1=c_1)
        beta = length_exponent.apply(working, d=d, c_1=c_1)
        f_c = fixing.concrete_strength
        return basic_edge_shear.apply(working, k=k, d=d, alpha=alpha, l_f=l_f, beta=beta, f_c=f_c, c_1=c_1)
