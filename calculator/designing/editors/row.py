"""The editor of one anchor or a row."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, cast

from calculator.designing.editors.editor import CONCRETE_INPUTS, SERVICE_INPUTS, Editor
from calculator.engine import BY_DEVELOPMENT, FIELDS, Json, Problem, RowCase
from calculator.sheet.drawing.figures import row_drawing
from calculator.sheet.drawing.row import Row

if TYPE_CHECKING:
    from calculator.designing.wizard.design import Design

STARTER_BARS = "bars"
"""The ``job`` of a row that is typed as starter bars."""
_NUMBER_REQUIRED = Problem(
    "anchors", "Anchors in the row is required with a spacing. For a single anchor, clear the spacing.", missing=True
)


class RowEditor(Editor):
    folded_title = "Earthquake and method"
    folded = (*Editor.folded, "method", "bond_strength", "dense_reinforcement")

    def select_groups(self) -> dict[str, tuple[str, ...]]:
        return {
            "Loads": ("tension", "shear"),
            "Concrete": CONCRETE_INPUTS,
            "Layout": ("edge", "side_edge", "anchors", "spacing", "shear_angle", "fixture_thickness"),
            "Installation and service": SERVICE_INPUTS,
        }

    def as_reopened(self, typed: Mapping[str, str], case: Json) -> dict[str, str]:
        return {"job": STARTER_BARS} if case.get("method") == BY_DEVELOPMENT else {}

    def question(self, design: "Design") -> Problem | None:
        """A spacing speaks of a neighbour. Without their number the engine would check a single anchor."""
        if _case(design).spacing and not design.typed.get("anchors", "").strip():
            return _NUMBER_REQUIRED
        return None

    def unused(self, design: "Design") -> dict[str, str]:
        notes = super().unused(design)
        if _case(design).spacing and _case(design).anchors == 1:
            # The report says so only once the concrete is known, which is a step later.
            notes.setdefault("spacing", "Not used: there is only one anchor.")
        return notes

    def why_nothing_is_asked(self, step: int) -> str:
        return "With no edge near, the direction of the shear does not matter." if step == 4 else ""

    def results(self, design: "Design") -> Json:
        if design.report["fixing"]:
            return super().results(design)
        known = {name: getattr(design.case, name) for name in FIELDS}
        if size := design.size:
            known |= {"size": size.name, "diameter": size.diameter, "hole_diameter": size.hole}
            known["depth"] = design.case.depth or next(iter(size.depths), None)
        drawing = row_drawing(Row.from_values(known, has_breakout=not design.develops_bars))
        return {"drawing": drawing, "working": design.report["working"]}


def _case(design: "Design") -> RowCase:
    return cast(RowCase, design.case)
