"""Step 6: the plate's bearing on the concrete or grout (AS 3600, 12.6)."""

from math import inf, sqrt
from operator import itemgetter
from typing import NamedTuple

from calculator.engine.core.fixing import Fixing
from calculator.engine.core.formula import Quantity, formula
from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.forces.strain_plane import StrainPlane
from calculator.engine.plate.geometry import covered_area
from calculator.engine.plate.inputs.values import Column, Load, Point
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.section.flexible_plate import FlexiblePlate
from calculator.engine.plate.section.springs import SOURCE
from calculator.engine.plate.section.walls import footprint, straight_walls

_CLAUSE = "AS 3600, 12.6"
NO_AREA = 999.0
"""The utilisation where a force has no area to bear on. JSON cannot hold an infinity."""

FORCE = Quantity("C", "Bearing force", unit="kN")
PRESSURE = Quantity("f", "Pressure", unit="MPa")
AREA = Quantity("A_b", "Bearing area", unit="mm²")


@formula("k_e", source=_CLAUSE)
def room_to_edge(e: float, a_p: float) -> float:
    """Edge over the plate's half size."""
    return e / a_p


@formula("k_b", source=_CLAUSE)
def confinement(b: float, L_p: float) -> float:
    """Gain from concrete around it."""
    return min(2, 1 + 4 * b / L_p)


@formula("k_b", source=_CLAUSE)
def confinement_near_edge(b: float, L_p: float, k_e: float) -> float:
    """Gain from concrete around it."""
    return min(2, 1 + 4 * b / L_p, k_e)


@formula("f_b", unit="MPa", source=_CLAUSE)
def bearing_strength(f_c: float, k_b: float) -> float:
    """Design bearing strength."""
    return 0.6 * 0.9 * min(f_c, 50) * k_b


@formula("f", unit="MPa", source=SOURCE)
def lower_pressure(f_b: float, f_y: float) -> float:
    """Pressure, kept low to spread it."""
    return min(f_b, 0.075 * f_y)


@formula("c", unit="mm", source=SOURCE)
def spread(t_p: float, f_y: float, f: float) -> float:
    """Spread beside each wall."""
    return t_p * sqrt(0.3 * f_y / f)


@formula("beta_b", source=_CLAUSE)
def bearing_used(C: float, f: float, A_b: float) -> float:
    """Bearing utilisation."""
    return 1000 * C / (f * A_b)


class _Push(NamedTuple):
    force: float
    at: Point
    because: str
    through: Column | None
    """The section whose walls bring it to the plate, or None to count all of the plate."""


class Bearing:
    def __init__(self, layout: Layout, fixing: Fixing, flexible: FlexiblePlate | None) -> None:
        self.layout = layout
        self.fixing = fixing
        self.flexible = flexible
        self.f_b = self._strength(UNLOGGED)

    def check(self, load: Load, plane: StrainPlane, working: Working) -> float:
        working.heading(6, "Bearing under the plate")
        pushes = [push for push in self._pushes(load, plane) if push.force > 0]
        if not pushes:
            return working.state(bearing_used, 0.0, "No part of the plate bears.")
        used, worst, is_lowered = max(map(self._best_trial, pushes), key=itemgetter(0))
        if working is not UNLOGGED:
            self._strength(working)
            working.state(FORCE, worst.force, worst.because)
            self._used(worst, working, is_lowered=is_lowered)
        return NO_AREA if used == inf else used

    def _pushes(self, load: Load, plane: StrainPlane) -> list[_Push]:
        flexible = self.flexible
        if flexible is None:
            return [_Push(plane.bearing, plane.bearing_at, "Under the rigid plate.", None)]
        column = flexible.column
        if not flexible.is_cleat:
            return [_Push(plane.bearing, plane.bearing_at, "Under the flexible plate, before prying.", column)]
        return [
            _Push(plane.bearing, plane.bearing_at, "Under the cleat. It is worse than any push on the section.", None),
            _Push(-load.N, column.centre, "The push on the section. It is worse than the whole cleat's.", column),
        ]

    def _best_trial(self, push: _Push) -> tuple[float, _Push, bool]:
        """Its utilisation, and whether that is at the lower of the two pressures."""
        at_full = self._used(push, UNLOGGED, is_lowered=False)
        if push.through and (lowered := self._used(push, UNLOGGED, is_lowered=True)) < at_full:
            return lowered, push, True
        return at_full, push, False

    def _used(self, push: _Push, working: Working, *, is_lowered: bool) -> float:
        plate = self.layout.plate
        if is_lowered:
            f = lower_pressure.apply(working, f_b=self.f_b, f_y=plate.f_y)
        else:
            f = working.state(PRESSURE, self.f_b, "The full bearing strength.")
        if push.through is None:
            area = self.layout.outline.centred_on(push.at).area
            because = "The largest rectangle on the plate that is centred on the force."
        else:
            c = spread.apply(working, t_p=plate.thickness, f_y=plate.f_y, f=f)
            rectangle = footprint(push.through).enlarged(c).within(self.layout.outline).centred_on(push.at)
            area = covered_area([wall.enlarged(c) for wall in straight_walls(push.through)], rectangle)
            because = "What lies within c of a wall, of the largest rectangle that is centred on the force."
        if working.state(AREA, area, because) <= 0:
            working.state(bearing_used, NO_AREA, "There is no area to bear on, so it fails.")
            return inf
        return bearing_used.apply(working, C=push.force, f=f, A_b=area)

    def _strength(self, working: Working) -> float:
        plate = self.layout.plate
        b, L_p = self.fixing.member_thickness, max(plate.width, plate.length)
        halves = (plate.width / 2, plate.width / 2, plate.length / 2, plate.length / 2)
        edges = [(e / a_p, e, a_p) for e, a_p in zip(self.layout.edges, halves, strict=True) if e is not None]
        if edges:
            _, e, a_p = min(edges)
            k_b = confinement_near_edge.apply(working, b=b, L_p=L_p, k_e=room_to_edge.apply(working, e=e, a_p=a_p))
        else:
            k_b = confinement.apply(working, b=b, L_p=L_p)
        return bearing_strength.apply(working, f_c=self.fixing.concrete_strength, k_b=k_b)
