"""Steps 3, 5 and 6: the anchors' steel (EN 1992-4, 7.2.1.3, 7.2.2.3 and 7.2.3)."""

from math import pi, sqrt
from typing import NamedTuple

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.families.common.one_anchor import OneAnchor
from calculator.engine.plate.geometry import in_line
from calculator.engine.plate.inputs.values import Standoff
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.modes.earthquake import EARTHQUAKE_CLAUSE, SEISMIC_FACTOR, Earthquake

_SHEAR = "EN 1992-4, 7.2.2.3"
_COMBINED = "EN 1992-4, 7.2.3"
FIXITY = Quantity("alpha_M", "Fixity of the anchor's head", source="EN 1992-4, 6.2.2.3")


@formula("l", unit="mm", source="EN 1992-4, 6.2.2.3")
def lever_arm(t_s: float, t_p: float, d: float) -> float:
    """Lever arm of the shear."""
    return t_s + t_p / 2 + d / 2


@formula("d_s", unit="mm", source=_SHEAR)
def stress_diameter(A_s: float) -> float:
    """Diameter of the stress area."""
    return sqrt(4 * A_s / pi)


@formula("M_0", unit="kNm", source=_SHEAR)
def bending_capacity(f: float, d_s: float) -> float:
    """Bending capacity of one anchor."""
    return 1.2 * f * pi * d_s**3 / (32 * 10**6)


@formula("V_R", unit="kN", source=_SHEAR)
def shear_with_lever(V_s: float, alpha_M: float, M_0: float, l: float) -> float:
    """Design steel shear capacity."""
    return min(V_s, 1000 * alpha_M * M_0 / l)


@formula("beta_Ns", source="EN 1992-4, 7.2.1.3")
def tension_used(N_i: float, phiN_us: float) -> float:
    """Steel tension utilisation."""
    return abs(N_i) / phiN_us


@formula("beta_Vs", source=_SHEAR)
def shear_used(V_i: float, V_R: float) -> float:
    """Steel shear utilisation."""
    return V_i / V_R


@formula("beta_s", source=_COMBINED)
def combined_used(beta_Ns: float, beta_Vs: float) -> float:
    """Combined utilisation of the steel."""
    return beta_Ns**2 + beta_Vs**2


@formula("beta_s", source=_SHEAR)
def combined_with_lever(beta_Ns: float, beta_Vs: float) -> float:
    """Combined utilisation of the steel, in bending."""
    return beta_Ns + beta_Vs


@formula("beta_s", source=EARTHQUAKE_CLAUSE)
def steel_in_earthquake(beta_Ns: float, beta_Vs: float) -> float:
    """Combined utilisation of the steel, in an earthquake."""
    return beta_Ns + beta_Vs


@formula("V_R", unit="kN", source=EARTHQUAKE_CLAUSE)
def reduced_shear(alpha_gap: float, alpha_eq: float, V_s: float) -> float:
    """Design steel shear capacity."""
    return alpha_gap * alpha_eq * V_s


class Lever(NamedTuple):
    arm: float
    fixity: float

    @property
    def is_clamped(self) -> bool:
        return self.fixity == 2


def has_lever_arm(standoff: Standoff, d: float) -> bool:
    """There is none on grout up to half a diameter thick."""
    return standoff.type == "gap" or standoff.height > d / 2


def find_lever(layout: Layout, d: float, working: Working) -> Lever | None:
    if layout.standoff is None or not has_lever_arm(layout.standoff, d):
        return None
    working.heading(1, "Stand-off")
    arm = lever_arm.apply(working, t_s=layout.standoff.height, t_p=layout.plate.thickness, d=d)
    if in_line(layout.positions, 2 * d):
        return Lever(arm, working.state(FIXITY, 1, "The anchors are in line, so the plate can turn."))
    return Lever(arm, working.state(FIXITY, 2, "Each anchor is clamped to a plate that cannot turn."))


class Steel:
    def __init__(
        self, one_anchor: OneAnchor, fixing: Fixing, lever: Lever | None, earthquake: Earthquake | None
    ) -> None:
        self.earthquake = earthquake
        self.combination = steel_in_earthquake if earthquake else combined_with_lever if lever else combined_used
        self.one_anchor = one_anchor
        self.fixing = fixing
        self.lever = lever
        self.area = one_anchor.stress_area(fixing)
        self.N_s = one_anchor.steel_tension(fixing, UNLOGGED)
        self.V_R = self._shear_capacity(UNLOGGED)

    def tension(self, tensions: list[float], working: Working) -> float:
        N_i = max(tensions, key=abs)
        if working is not UNLOGGED:
            working.heading(3, f"Steel {'compression' if N_i < 0 else 'tension'}: anchor {tensions.index(N_i) + 1}")
            self.one_anchor.steel_tension(self.fixing, working)
            if self.earthquake:
                working.state(SEISMIC_FACTOR, 1, "An earthquake takes nothing off the steel in tension.")
        return tension_used.apply(working, N_i=N_i, phiN_us=self.N_s)

    def shear(self, shears: list[float], working: Working) -> float:
        V_i = max(shears)
        if working is not UNLOGGED:
            working.heading(5, f"Steel shear: anchor {shears.index(V_i) + 1}")
            self._shear_capacity(working)
        return shear_used.apply(working, V_i=V_i, V_R=self.V_R)

    def combined(self, tensions: list[float], shears: list[float], working: Working) -> float:
        used = [self._combined(N_i, V_i, UNLOGGED) for N_i, V_i in zip(tensions, shears, strict=True)]
        if working is not UNLOGGED:
            worst = used.index(max(used))
            working.heading(6, f"Steel, combined: anchor {worst + 1}")
            self._combined(tensions[worst], shears[worst], working)
        return max(used)

    def worst_anchor(self, tensions: list[float], shears: list[float]) -> tuple[float, float]:
        """The tension and shear utilisations of the anchor that governs their combination."""
        worst = max(range(len(tensions)), key=lambda index: self._combined(tensions[index], shears[index], UNLOGGED))
        return tension_used(N_i=tensions[worst], phiN_us=self.N_s), shear_used(V_i=shears[worst], V_R=self.V_R)

    @property
    def power(self) -> int:
        """Of the two utilisations in their combination."""
        return 2 if self.combination is combined_used else 1

    def _combined(self, N_i: float, V_i: float, working: Working) -> float:
        return self.combination.apply(
            working,
            beta_Ns=tension_used.apply(working, N_i=N_i, phiN_us=self.N_s),
            beta_Vs=shear_used.apply(working, V_i=V_i, V_R=self.V_R),
        )

    def _shear_capacity(self, working: Working) -> float:
        V_s = self.one_anchor.steel_shear(self.fixing, working)
        if self.earthquake:
            # Step 1 refuses an earthquake load that has any shear on a lever arm.
            alpha_gap, alpha_eq = self.earthquake.alpha_gap(working), self.earthquake.alpha_eq("steel_shear", working)
            return reduced_shear.apply(working, alpha_gap=alpha_gap, alpha_eq=alpha_eq, V_s=V_s)
        if self.lever is None:
            return working.state(shear_with_lever, V_s, "There is no lever arm.")
        f = self.one_anchor.bending_stress(self.fixing, working)
        M_0 = bending_capacity.apply(working, f=f, d_s=stress_diameter.apply(working, A_s=self.area))
        return shear_with_lever.apply(working, V_s=V_s, alpha_M=self.lever.fixity, M_0=M_0, l=self.lever.arm)
