"""The editor of a barrier's post."""

from dataclasses import replace
from typing import TYPE_CHECKING

from calculator.designing.editors.editor import JOB_STEP
from calculator.designing.editors.situation_plate import SituationPlateEditor
from calculator.engine import Json, Kind

if TYPE_CHECKING:
    from calculator.designing.wizard.design import Design

_TO_BOTTOM = "From the nearest anchor. On a slab it is the edge on the outward side, and on a face the edge below."
_VERTICAL = "Unfactored, down on the top rail. Left empty, it is the line load, up to 0.75 kN/m."


class BarrierEditor(SituationPlateEditor):
    subject = "this post"
    job_title = "The balustrade"
    derived = ("sustained",)
    job_edges = ("bottom", "top")

    def __init__(self, kind: Kind) -> None:
        super().__init__(kind)
        reworded = (
            replace(self.fields["barrier_vertical_load"], help=_VERTICAL, if_empty=""),
            replace(self.fields["anchor_to_bottom"], help=_TO_BOTTOM),
        )
        self.fields = {**self.fields, **{field.name: field for field in reworded}}

    def adjust(self, design: "Design", states: dict[str, Json]) -> None:
        super().adjust(design, states)
        mounting = states.get("barrier_mounting")
        if mounting is None:
            return
        is_on_top = mounting["value"] == "top"
        idle = ["barrier_offset"] if is_on_top else []
        if design.step == JOB_STEP:
            idle += ["anchor_to_top", "edge_top"] if is_on_top else []
            # The buttons above the inputs choose it, and bring a layout to suit.
            mounting["hidden"] = not mounting["error"] and mounting["value"] in ("top", "face")
        for name in idle:
            if name not in design.typed:
                states[name]["hidden"] = not states[name]["error"]
