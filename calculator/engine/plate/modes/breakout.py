"""What bond, cone, splitting and pryout share: the resistance of a group, and the search for the worst one."""

from abc import ABC, abstractmethod
from math import inf
from typing import NamedTuple

from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.demand import Tension
from calculator.engine.plate.geometry import nearest_area, square
from calculator.engine.plate.layout import AnchorGroup, Layout, anchors_in_words
from calculator.engine.plate.modes.earthquake import Earthquake
from calculator.engine.plate.modes.single_anchor import SingleAnchor

CLAUSE = "EN 1992-4, 7.2.1.4"
AREA = Quantity("A", "Projected area", unit="mm²", source=CLAUSE)
CLEARLY_MORE = 1 + 1e-9
"""A later group governs only if it is this much more used, so that rounding in floats never breaks a tie."""


@formula("psi_s", source=CLAUSE)
def edge_disturbance(c: float, s_cr: float) -> float:
    """Nearest edge effect."""
    return min(1, 0.7 + 0.6 * c / s_cr)


@formula("R_1", unit="kN", source=CLAUSE)
def central_resistance(R_0: float, A: float, s_cr: float, psi_s: float, psi_re: float) -> float:
    """Resistance to a central load."""
    return R_0 * (A / s_cr**2) * psi_s * psi_re


@formula("R_1", unit="kN", source=CLAUSE)
def central_lasting_resistance(psi_sus: float, R_0: float, A: float, s_cr: float, psi_s: float, psi_re: float) -> float:
    """Resistance to a central load."""
    return psi_sus * R_0 * (A / s_cr**2) * psi_s * psi_re


@formula("psi_ec", source=CLAUSE)
def eccentricity(e_x: float, e_y: float, s_cr: float) -> float:
    """Eccentricity effect."""
    return 1 / ((1 + 2 * e_x / s_cr) * (1 + 2 * e_y / s_cr))


@formula("R", unit="kN", source=CLAUSE)
def design_resistance(R_1: float, psi_ec: float) -> float:
    """Design resistance."""
    return R_1 * psi_ec


@formula("beta", source="EN 1992-4, 7.2.1.1")
def tension_utilisation(N_g: float, R: float) -> float:
    """Utilisation."""
    return N_g / R


class Finding(NamedTuple):
    """The group that governs a mode."""

    group: AnchorGroup
    force: float
    resistance: float
    spacing: float
    safeguards: tuple[str, ...]


class Breakout(ABC):
    """One mode of one plate. It remembers each group's resistance, which serves every load case."""

    def __init__(self, layout: Layout, anchor: SingleAnchor, earthquake: Earthquake | None = None) -> None:
        self.layout = layout
        self.anchor = anchor
        self.earthquake = earthquake
        self.spacing = self.critical_spacing(UNLOGGED)
        self._known: dict[tuple[AnchorGroup, bool], tuple[float, float]] = {}

    @abstractmethod
    def critical_spacing(self, working: Working) -> float: ...

    @abstractmethod
    def basic(self, group: AnchorGroup, working: Working, *, apart: bool) -> tuple[float, float]:
        """R_0, and the critical spacing that goes with it."""

    @property
    def psi_sus(self) -> float:
        """What lasting tension leaves of R_0."""
        return self.anchor.psi_sus if self.anchor.sustained_lowers_cone else 1

    def safeguards(self, group: AnchorGroup) -> tuple[str, ...]:
        return ()

    def worst(self, demand: Tension, *, apart: bool = False) -> Finding:
        """Over every group and every loaded anchor alone. ``apart`` allows no groups, and no sharing of concrete."""
        groups = [] if apart else self.layout.linked(demand.loaded, self.spacing)
        lone_anchors = [self.layout.group((index,)) for index in demand.loaded]
        worst = None
        most_used = 0.0
        for group in groups + lone_anchors:
            force, resistance, spacing = self.resist(group, demand, UNLOGGED, apart=apart)
            if worst is None or force / resistance > most_used * CLEARLY_MORE:
                worst = group, force, resistance, spacing
                most_used = force / resistance
        if worst is None:
            raise ValueError("No anchor is loaded.")
        group, force, resistance, spacing = worst
        is_singled_out = not apart and group not in groups
        safeguards = ("lone_anchor",) if is_singled_out else self.safeguards(group)
        return Finding(group=group, force=force, resistance=resistance, spacing=spacing, safeguards=safeguards)

    def show(
        self, finding: Finding, demand: Tension, working: Working, *, step: int, title: str, apart: bool = False
    ) -> None:
        """Work the governing group again, into the log."""
        alone = " as if alone (our check)" if "lone_anchor" in finding.safeguards else ""
        working.heading(step, f"{title}: {anchors_in_words(finding.group.members)}{alone}")
        self.resist(finding.group, demand, working, apart=apart)

    def resist(
        self, group: AnchorGroup, demand: Tension, working: Working, *, apart: bool
    ) -> tuple[float, float, float]:
        """The force on a group, its resistance, and the critical spacing."""
        known = self._known.get((group, apart)) if working is UNLOGGED else None
        if known is None:
            known = self._known[group, apart] = self._central(group, working, apart=apart)
        R_1, s_cr = known
        if len(group.members) == 1:
            force = working.state(demand.total, demand.forces[group.members[0]], "That of its one anchor.")
            return force, working.state(design_resistance, R_1, "One anchor has no eccentricity."), s_cr
        force, e_x, e_y = demand.on(group, working)
        psi_ec = eccentricity.apply(working, e_x=e_x, e_y=e_y, s_cr=s_cr)
        return force, design_resistance.apply(working, R_1=R_1, psi_ec=psi_ec), s_cr

    def _central(self, group: AnchorGroup, working: Working, *, apart: bool) -> tuple[float, float]:
        R_0, s_cr = self.basic(group, working, apart=apart)
        if apart:
            own = nearest_area(group.centroid, self.layout.positions, square(group.centroid, s_cr, group.concrete))
            A = working.state(AREA, own, "Shears are opposed, so only the part of its square nearest to this anchor.")
        else:
            because = "A square of the critical spacing on each anchor, cut off at edges."
            A = working.state(AREA, group.area(s_cr), because)
        c = min(group.edge_distances)
        if c == inf:
            psi_s = working.state(edge_disturbance, 1, "No edge is near.")
        else:
            psi_s = edge_disturbance.apply(working, c=c, s_cr=s_cr)
        psi_re = self.anchor.psi_re
        if (psi_sus := self.psi_sus) < 1:
            lasting = central_lasting_resistance
            return lasting.apply(working, psi_sus=psi_sus, R_0=R_0, A=A, s_cr=s_cr, psi_s=psi_s, psi_re=psi_re), s_cr
        return central_resistance.apply(working, R_0=R_0, A=A, s_cr=s_cr, psi_s=psi_s, psi_re=psi_re), s_cr
