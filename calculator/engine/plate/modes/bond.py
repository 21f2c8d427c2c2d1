"""Step 2: combined pull-out and cone (EN 1992-4, 7.2.1.6)."""

from math import sqrt

from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.demand import Tension
from calculator.engine.plate.layout import AnchorGroup
from calculator.engine.plate.modes.breakout import Breakout, Finding, tension_utilisation
from calculator.engine.plate.modes.earthquake import tension_in_earthquake

_CLAUSE = "EN 1992-4, 7.2.1.6"
UTILISATION = tension_utilisation.named("beta_p", "Bond utilisation")
IN_EARTHQUAKE = tension_in_earthquake.named("beta_p", "Bond utilisation")
NO_GROUP_GAIN = Quantity("psi_g", "Group effect (our limit)")


@formula("s_cr", unit="mm", source=_CLAUSE)
def bond_spacing(d: float, tau_ucr: float, h: float) -> float:
    """Critical spacing."""
    return min(7.3 * d * sqrt(tau_ucr), 3 * h)


@formula("s_cr", unit="mm", source=_CLAUSE)
def lasting_bond_spacing(d: float, psi_sus: float, tau_ucr: float, h: float) -> float:
    """Critical spacing."""
    return min(7.3 * d * sqrt(psi_sus * tau_ucr), 3 * h)


@formula("s_cr", unit="mm", source=_CLAUSE)
def widest_bond_spacing(h: float) -> float:
    """Critical spacing, at its widest."""
    return 3 * h


@formula("psi_g0", source=_CLAUSE)
def close_group_effect(m: float, N_p0: float, N_c0: float) -> float:
    """Group effect at no spacing."""
    return max(1, sqrt(m) - (sqrt(m) - 1) * (N_p0 / N_c0) ** 1.5)


@formula("psi_g", source=_CLAUSE)
def group_effect(psi_g0: float, s_max: float, s_cr: float) -> float:
    """Group effect."""
    return max(1, psi_g0 - (psi_g0 - 1) * sqrt(s_max / s_cr))


@formula("R_0", unit="kN", source=_CLAUSE)
def basic_bond(N_p0: float, psi_g: float) -> float:
    """Basic resistance."""
    return N_p0 * psi_g


class Bond(Breakout):
    @property
    def psi_sus(self) -> float:
        return self.anchor.psi_sus

    def critical_spacing(self, working: Working) -> float:
        anchor = self.anchor
        tau_ucr = anchor.tau_ucr
        if tau_ucr is None:
            return widest_bond_spacing.apply(working, h=anchor.h)
        if anchor.psi_sus < 1:
            return lasting_bond_spacing.apply(working, d=anchor.d, psi_sus=anchor.psi_sus, tau_ucr=tau_ucr, h=anchor.h)
        return bond_spacing.apply(working, d=anchor.d, tau_ucr=tau_ucr, h=anchor.h)

    def basic(self, group: AnchorGroup, working: Working, *, apart: bool) -> tuple[float, float]:
        anchor = self.anchor
        m = len(group.members)
        s_cr = self.critical_spacing(working)
        if m == 1:
            return working.state(basic_bond, anchor.N_p0, "The bond capacity of one anchor."), s_cr
        if anchor.tau_ucr is None:
            psi_g = working.state(NO_GROUP_GAIN, 1, "No gain is taken, as the non-cracked bond stress is not given.")
        elif group.is_grid(up_to=3):
            psi_g0 = close_group_effect.apply(working, m=m, N_p0=anchor.N_p0, N_c0=anchor.N_c0)
            psi_g = group_effect.apply(working, psi_g0=psi_g0, s_max=group.widest_step, s_cr=s_cr)
        else:
            psi_g = working.state(NO_GROUP_GAIN, 1, "No gain is taken, as the group is not a full grid up to 3 × 3.")
        return basic_bond.apply(working, N_p0=anchor.N_p0, psi_g=psi_g), s_cr

    def safeguards(self, group: AnchorGroup) -> tuple[str, ...]:
        would_gain = self.anchor.tau_ucr is not None and self.anchor.N_p0 < self.anchor.N_c0
        return ("irregular_group",) if would_gain and not group.is_grid(up_to=3) else ()

    def check(self, tension: Tension, working: Working) -> tuple[float, Finding]:
        found = self.worst(tension)
        if working is not UNLOGGED:
            self.show(found, tension, working, step=2, title="Bond")
        if self.earthquake:
            alpha_eq = self.earthquake.alpha_eq("bond", working)
            return IN_EARTHQUAKE.apply(working, N_g=found.force, alpha_eq=alpha_eq, R=found.resistance), found
        return UTILISATION.apply(working, N_g=found.force, R=found.resistance), found
