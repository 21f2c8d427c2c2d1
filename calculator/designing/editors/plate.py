"""The editor of a base plate, with anchor patterns, starting points, and a choice of the load case that is shown."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, cast

from calculator.designing.editors.editor import CONCRETE_INPUTS, SERVICE_INPUTS, Editor
from calculator.designing.editors.plate_marks import DRAWN, marked_lines, marks_shown
from calculator.designing.editors.plate_patterns import (
    PATTERN_FIELDS,
    pattern_faults,
    show_pattern,
    unused_by_pattern,
    with_coordinates,
)
from calculator.engine import (
    MEMBERS,
    NO_CATEGORY,
    PLATE_FIELDS,
    Case,
    Json,
    Kind,
    PlateCase,
    PlateResult,
    Problem,
    UnreadableError,
    load_detail,
    suggests_earthquake,
    suits_plate,
    within_bounds,
)
from calculator.sheet.drawing.figures import plate_drawing

if TYPE_CHECKING:
    from calculator.designing.wizard.design import Design


class PlateEditor(Editor):
    subject = "this plate"
    fits_in_url = False
    unsuited_hint = "row method only"
    starts_template = "plates/_starts.html"
    read_together = {"Stand-off": ("standoff_type", "standoff_height"), "Load cases": ("loads", "load_sources")}

    def __init__(self, kind: Kind) -> None:
        super().__init__(kind)
        self.fields = {**kind.fields, **PATTERN_FIELDS}
        self.groups = tuple(
            replace(group, names=(*PATTERN_FIELDS, *group.names)) if "positions" in group.names else group
            for group in self.groups
        )

    def select_groups(self) -> dict[str, tuple[str, ...]]:
        return {
            "Loads": ("loads",),
            "Concrete": (*CONCRETE_INPUTS, "dense_reinforcement"),
            "Plate": ("plate_width", "plate_length", "plate_thickness", "standoff_type", "standoff_height"),
            "Layout": ("pattern", "positions", "pattern_x", "pattern_y"),
            "Edges, from the plate's centre": ("edge_left", "edge_right", "edge_bottom", "edge_top"),
            "Installation and service": SERVICE_INPUTS,
        }

    def select_defaults(self, typed: Mapping[str, str]) -> dict[str, str]:
        return {} if "pattern" in typed or typed.get("positions") else {"pattern": "2x2"}

    def read(self, inputs: Mapping[str, str]) -> Case:
        return self.kind.read(self.kind.from_flat(with_coordinates(inputs)))

    def as_offered(self, case: Case, category: str) -> Case:
        """A load that is named for an earthquake is one until the engineer says otherwise."""
        loads = cast(PlateCase, case).loads or ()
        if category != NO_CATEGORY:
            return case
        offered = tuple(
            load._replace(seismic=True) if load.seismic is None and suggests_earthquake(load.name) else load
            for load in loads
        )
        return case if offered == loads else case.changed(loads=offered)

    def from_controls(self, design: "Design", data: Mapping[str, Any]) -> dict[str, str]:
        if DRAWN not in data:
            return {}
        lines = marked_lines(cast(PlateCase, design.case).loads or (), design.category, data)
        return {} if lines is None else {"loads": lines}

    def load_marks(self, design: "Design") -> Json | None:
        if "loads" not in design.asked:
            return None
        return marks_shown(cast(PlateCase, design.case).loads or (), design.category)

    def cleared_by(self, changes: Mapping[str, object]) -> dict[str, str]:
        """New coordinates would go unused under a pattern."""
        return dict.fromkeys(PATTERN_FIELDS, "") if "positions" in changes else {}

    def lacks_loads(self, typed: Mapping[str, str]) -> bool:
        """The engine asks for a plate's load cases itself."""
        return False

    def adjust(self, design: "Design", states: dict[str, Json]) -> None:
        if "pattern" in states:
            show_pattern(design.typed, states)

    def messages(self, design: "Design", problem: Problem) -> list[str]:
        if problem.field == "positions" and problem.missing and "pattern" in design.typed:
            return pattern_faults(design.typed)
        return super().messages(design, problem)

    def unused(self, design: "Design") -> dict[str, str]:
        return super().unused(design) | unused_by_pattern(design.typed)

    def results(self, design: "Design") -> Json:
        report = design.report
        shown = _chosen_load(design) or {"name": "", "picture": report["picture"], "working": report["working"]}
        picture = shown["picture"] if report["loads"] else _typed_picture(design, cast(PlateCase, design.case))
        return {
            "drawing": plate_drawing(picture),
            "working": shown["working"],
            "picture": picture,
            "shown_load": shown["name"],
            "needs_row_method": design.sheet is not None and not suits_plate(design.sheet),
        }


def _chosen_load(design: "Design") -> Json | None:
    """In full. None where the report's own, the one that governs, is to be shown."""
    name = design.typed.get("shown_load")
    result = cast(PlateResult, design.result)
    return load_detail(result, name) if any(checked.load.name == name for checked in result.loads) else None


def _typed_picture(design: "Design", case: PlateCase) -> Json:
    """Each dimension counts by itself, so that one which is still to come does not hide the others."""
    parts = {name: {key: _read(design, flat) for key, flat in members.items()} for name, members in MEMBERS.items()}
    size = design.size
    return parts | {
        "positions": case.positions or (),
        "standoff": parts["standoff"] if any(parts["standoff"].values()) else None,
        "diameter": size and size.diameter,
        "depth": case.depth or (size and next(iter(size.depths), None)),
        "member_thickness": case.member_thickness,
    }


def _read(design: "Design", name: str) -> Any:
    field = PLATE_FIELDS[name]
    text = design.typed.get(name, "").strip()
    try:
        return within_bounds(field, field.parse(text)) if text else None
    except UnreadableError:
        return None
