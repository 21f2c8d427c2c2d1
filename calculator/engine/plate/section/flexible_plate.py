"""A plate with its section, for one size of anchor. None of it depends on a load, the depth or the anchors' grade."""

from calculator.engine.core.unlogged import UNLOGGED
from calculator.engine.core.working import Working
from calculator.engine.plate.inputs.values import Column
from calculator.engine.plate.layout import Layout
from calculator.engine.plate.section.springs import Springs, find_springs, thickness_without_prying
from calculator.engine.plate.section.strips import Strips
from calculator.engine.plate.section.walls import footprint, is_cleat

BEARING_SPREAD = 2
"""Plate thicknesses beyond the section, within which the plate is stiff enough to bear."""


class FlexiblePlate:
    def __init__(self, column: Column, layout: Layout, *, d: float, stress_area: float) -> None:
        self.column = column
        self.layout = layout
        self.d = d
        self.stress_area = stress_area
        self.strips = Strips(column, layout.outline, layout.positions, d)
        self.springs = self.find_springs(UNLOGGED)
        self.is_cleat = is_cleat(column, layout.positions)
        near_section = footprint(column).enlarged(BEARING_SPREAD * layout.plate.thickness)
        self.can_bear = layout.outline if self.is_cleat else near_section.within(layout.outline)

    def find_springs(self, working: Working) -> Springs:
        t_p = self.layout.plate.thickness
        return find_springs(self.strips, self.layout, d=self.d, A_s=self.stress_area, t_p=t_p, working=working)

    @property
    def thickness_without_prying(self) -> int | None:
        return thickness_without_prying(self.strips, self.layout, d=self.d, A_s=self.stress_area)

    @property
    def levers(self) -> list[float]:
        """From each anchor to its nearest wall."""
        return [lines[0].lever for lines in self.strips.own_lines]
