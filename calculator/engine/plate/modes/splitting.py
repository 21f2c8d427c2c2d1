"""Step 2: splitting under load (EN 1992-4, 7.2.1.7). The data sheets give no edge distance for it, so that is ours."""

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.demand import Tension
from calculator.engine.plate.geometry import SAME
from calculator.engine.plate.layout import AnchorGroup, Layout
from calculator.engine.plate.modes.breakout import Breakout, Finding, tension_utilisation
from calculator.engine.plate.modes.earthquake import Earthquake, tension_in_earthquake
from calculator.engine.plate.modes.single_anchor import SingleAnchor

_CLAUSE = "EN 1992-4, 7.2.1.7"
UTILISATION = tension_utilisation.named("beta_sp", "Splitting utilisation")
IN_EARTHQUAKE = tension_in_earthquake.named("beta_sp", "Splitting utilisation")


@formula("c_sp", unit="mm", source=_CLAUSE, safeguard="splitting_distance")
def splitting_distance(h: float, b: float) -> float:
    """Critical edge distance."""
    return min(2.4 * h, max(1.5 * h, 5 * h - 2 * b))


@formula("s_cr", unit="mm", source=_CLAUSE)
def splitting_spacing(c_sp: float) -> float:
    """Critical spacing."""
    return 2 * c_sp


@formula("R_0", unit="kN", source=_CLAUSE)
def basic_splitting(N_p0: float, N_c0: float) -> float:
    """Basic resistance."""
    return min(N_p0, N_c0)


@formula("R_0", unit="kN", source=_CLAUSE)
def basic_lasting_splitting(psi_sus: float, N_p0: float, N_c0: float) -> float:
    """Basic resistance."""
    return min(psi_sus * N_p0, N_c0)


class Splitting(Breakout):
    def __init__(self, layout: Layout, anchor: SingleAnchor, earthquake: Earthquake | None, fixing: Fixing) -> None:
        self.fixing = fixing
        super().__init__(layout, anchor, earthquake)

    def critical_spacing(self, working: Working) -> float:
        c_sp = splitting_distance.apply(working, h=self.anchor.h, b=self.fixing.member_thickness)
        return splitting_spacing.apply(working, c_sp=c_sp)

    def basic(self, group: AnchorGroup, working: Working, *, apart: bool) -> tuple[float, float]:
        s_cr = self.critical_spacing(working)
        anchor = self.anchor
        if anchor.psi_sus < 1 and not anchor.sustained_lowers_cone:
            R_0 = basic_lasting_splitting.apply(working, psi_sus=anchor.psi_sus, N_p0=anchor.N_p0, N_c0=anchor.N_c0)
            return R_0, s_cr
        return basic_splitting.apply(working, N_p0=anchor.N_p0, N_c0=anchor.N_c0), s_cr

    def check(self, tension: Tension, working: Working) -> tuple[float, Finding] | None:
        """None in cracked concrete, where reinforcement must resist it, and far from every edge."""
        reach = self.spacing / 2 * (1 if len(self.layout.positions) == 1 else 1.2)
        if self.fixing.cracked or min(self.layout.group(tension.loaded).edge_distances) >= reach - SAME:
            return None
        found = self.worst(tension)
        if working is not UNLOGGED:
            self.show(found, tension, working, step=2, title="Splitting")
        if self.earthquake:
            alpha_eq = self.earthquake.alpha_eq("splitting", working)
            used = IN_EARTHQUAKE.apply(working, N_g=found.force, alpha_eq=alpha_eq, R=found.resistance)
        else:
            used = UTILISATION.apply(working, N_g=found.force, R=found.resistance)
        return used, found._replace(safeguards=(*found.safeguards, "splitting_distance"))
