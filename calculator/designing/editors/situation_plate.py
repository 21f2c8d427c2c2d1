"""A situation on a plate, whose load cases are derived and so are not asked for."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from calculator.designing.editors.editor import CONCRETE_INPUTS, JOB_STEP
from calculator.designing.editors.plate import PlateEditor
from calculator.designing.editors.plate_edges import SIDES, show_edges
from calculator.designing.editors.situation import SituationEditor
from calculator.engine import Case, Group, Json, Kind

if TYPE_CHECKING:
    from calculator.designing.wizard.design import Design


class SituationPlateEditor(SituationEditor, PlateEditor):
    job_edges: tuple[str, ...] = tuple(SIDES)
    """The sides whose edges the first step asks for."""

    def __init__(self, kind: Kind) -> None:
        super().__init__(kind)
        self.fields = {name: field for name, field in self.fields.items() if name != "loads_at"}

    def site_groups(self) -> tuple[Group, ...]:
        edges = tuple(name for side in self.job_edges for name in (f"anchor_to_{side}", f"edge_{side}"))
        return Group(JOB_STEP, "Concrete", CONCRETE_INPUTS), Group(JOB_STEP, "Free edges", edges)

    def as_begun(self, typed: Mapping[str, str]) -> dict[str, str]:
        return {name: text for name, text in super().as_begun(typed).items() if name in self.fields}

    def as_reopened(self, typed: Mapping[str, str], case: Json) -> dict[str, str]:
        return {name: text for name, text in super().as_reopened(typed, case).items() if name in self.fields}

    def as_offered(self, case: Case, category: str) -> Case:
        return case

    def adjust(self, design: "Design", states: dict[str, Json]) -> None:
        super().adjust(design, states)
        if design.step == JOB_STEP:
            # An error about a side that this step does not ask for falls to a state that nothing shows.
            elsewhere = {f"{way}_{side}": {"error": ""} for way in ("anchor_to", "edge") for side in SIDES}
            show_edges(design.typed, elsewhere | states)
