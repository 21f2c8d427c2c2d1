"""Step 2: concrete cone (EN 1992-4, 7.2.1.4)."""

from math import dist

from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.anchor_forces import Forces
from calculator.engine.plate.forces.demand import Tension, resultant
from calculator.engine.plate.geometry import SAME
from calculator.engine.plate.layout import AnchorGroup
from calculator.engine.plate.modes.breakout import CLAUSE, Breakout, Finding
from calculator.engine.plate.modes.earthquake import tension_in_earthquake

IN_EARTHQUAKE = tension_in_earthquake.named("beta_c", "Cone utilisation")
INNER_LEVER = Quantity("z", "Lever arm between tension and bearing", unit="mm")


@formula("s_cr", unit="mm", source=CLAUSE)
def cone_spacing(h: float) -> float:
    """Critical spacing."""
    return 3 * h


@formula("h_n", unit="mm", source=CLAUSE)
def narrow_depth(c_max: float, s_max: float) -> float:
    """Depth that counts in a narrow member, with three or four edges near."""
    return max(c_max / 1.5, s_max / 3)


@formula("s_cr", unit="mm", source=CLAUSE)
def narrow_spacing(h_n: float) -> float:
    """Critical spacing."""
    return 3 * h_n


@formula("R_0", unit="kN", source=CLAUSE)
def narrow_cone(N_c0: float, h_n: float, h: float) -> float:
    """Basic resistance."""
    return N_c0 * (h_n / h) ** 1.5


@formula("psi_M", source=CLAUSE)
def bearing_effect(z: float, h: float) -> float:
    """Effect of bearing near the cone."""
    return max(1, 2 - z / (1.5 * h))


@formula("beta_c", source="EN 1992-4, 7.2.1.1")
def cone_utilisation(N_g: float, R: float, psi_M: float) -> float:
    """Cone utilisation."""
    return N_g / (R * psi_M)


class Cone(Breakout):
    def critical_spacing(self, working: Working) -> float:
        return cone_spacing.apply(working, h=self.anchor.h)

    def basic(self, group: AnchorGroup, working: Working, *, apart: bool) -> tuple[float, float]:
        h = self.anchor.h
        N_c0 = self.anchor.N_c0
        near = [distance for distance in group.edge_distances if distance < 1.5 * h - SAME]
        if apart or len(near) < 3:
            s_cr = self.critical_spacing(working)
            return working.state(narrow_cone, N_c0, "The cone capacity of one anchor."), s_cr
        h_n = narrow_depth.apply(working, c_max=max(near), s_max=group.widest_step)
        s_cr = narrow_spacing.apply(working, h_n=h_n)
        return narrow_cone.apply(working, N_c0=N_c0, h_n=h_n, h=h), s_cr

    def check(self, tension: Tension, forces: Forces, working: Working) -> tuple[float, Finding]:
        found = self.worst(tension)
        if working is not UNLOGGED:
            self.show(found, tension, working, step=2, title="Concrete cone")
        if self.earthquake:
            working.state(bearing_effect, 1, "No gain is taken in an earthquake (our rule).")
            alpha_eq = self.earthquake.alpha_eq("cone", working)
            return IN_EARTHQUAKE.apply(working, N_g=found.force, alpha_eq=alpha_eq, R=found.resistance), found
        psi_M = self._bearing_effect(tension, forces, working)
        return cone_utilisation.apply(working, N_g=found.force, R=found.resistance, psi_M=psi_M), found

    def _bearing_effect(self, tension: Tension, forces: Forces, working: Working) -> float:
        plane = forces.plane
        if forces.before_prying is not None:
            return working.state(bearing_effect, 1, "No gain is taken with the flexible plate's forces.")
        if min(self.layout.group(tension.loaded).edge_distances) < 1.5 * self.anchor.h - SAME:
            return working.state(bearing_effect, 1, "An anchor in tension is less than 1.5h from an edge.")
        if plane.bearing < 0.8 * sum(tension.forces) or not plane.bearing:
            return working.state(bearing_effect, 1, "The bearing is less than 0.8 of the anchors' tension.")
        _, centre = resultant(tension.forces, self.layout.whole.points)
        z = working.state(INNER_LEVER, dist(centre, plane.bearing_at), "From resultant to resultant.")
        return bearing_effect.apply(working, z=z, h=self.anchor.h)
