"""The editor of a row of starter bars, which asks on its first step for all that the length needs."""

from dataclasses import replace
from typing import TYPE_CHECKING

from calculator.designing.editors.row import RowEditor
from calculator.engine import FIELDS, Group, Kind

if TYPE_CHECKING:
    from calculator.designing.wizard.design import Design

_REWORDED = {
    "anchors": replace(FIELDS["anchors"], label="Bars in the row", help="Equal bars in one straight line."),
    "tension": replace(FIELDS["tension"], label="Tension per bar", help="Factored. A developed bar needs none."),
}
_FIRST = (
    Group(1, "Bar", ("product", "size", "bond_strength", "depth", "steel")),
    Group(1, "Layout", ("anchors", "spacing", "edge", "side_edge")),
    Group(1, "Existing concrete", ("concrete_strength", "member_thickness"), joins="Concrete"),
    Group(1, "Load", ("tension", "shear"), joins="Loads"),
)


class StarterBarsEditor(RowEditor):
    """It has every input of a row, as the method may still be changed to an anchor's."""

    subject = "these bars"
    job_title = "Starter bars"
    folded_title = "Reinforcement or anchor"

    def __init__(self, kind: Kind) -> None:
        super().__init__(kind)
        self.fields = {**self.fields, **_REWORDED}
        first = {name for group in _FIRST for name in group.names}
        rest = (replace(group, names=tuple(name for name in group.names if name not in first)) for group in self.groups)
        self.groups = (*_FIRST, *(group for group in rest if group.names))

    def idle(self, design: "Design") -> set[str]:
        """Bar for reinforcement comes in one grade."""
        return {"steel"} if design.develops_bars and design.case.steel in (None, "500") else set()
