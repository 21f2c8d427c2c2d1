"""The editor of a base plate, which takes anchors, edges, section and loads as an engineer has them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, cast

from calculator.designing.editors.editor import CONCRETE_INPUTS, SERVICE_INPUTS, Editor
from calculator.designing.editors.plate_edges import (
    ANCHOR_EDGE_FIELDS,
    CENTRE_EDGES,
    EDGES_FROM,
    FROM_ANCHOR,
    NO_ANCHORS,
    awaits_anchors,
    edges_from_anchors,
    edges_from_centre,
    show_edges,
    unused_edges,
    with_edges_kept,
)
from calculator.designing.editors.plate_load_point import (
    AT_SECTION,
    LOADS_AT,
    load_point,
    load_point_note,
    loads_at_origin,
    restated,
    section_centre,
    show_load_point,
    unreadable_load_point,
    with_loads_kept,
)
from calculator.designing.editors.plate_marks import DRAWN, marked_lines, marks_shown
from calculator.designing.editors.plate_numbers import read_part, read_value
from calculator.designing.editors.plate_patterns import (
    PATTERN_FIELDS,
    pattern_faults,
    show_pattern,
    unused_by_pattern,
    with_coordinates,
)
from calculator.designing.editors.plate_section import (
    CENTRE,
    CUSTOM,
    DIMENSIONS,
    NOT_CHOSEN,
    REWORDED,
    RIGID,
    SECTION,
    UNCHOSEN,
    awaits_section,
    filled_from_name,
    list_sections,
    section_controls,
    show_section,
    unused_by_rigid,
    without_idle_section,
)
from calculator.engine import (
    MEMBERS,
    NO_CATEGORY,
    PLATE_FIELDS,
    PSI_KEYS,
    UNFACTORED,
    Case,
    Json,
    Kind,
    Load,
    PlateCase,
    PlateResult,
    Problem,
    load_detail,
    suggests_earthquake,
    suits_plate,
)
from calculator.sheet.drawing.figures import plate_drawing

if TYPE_CHECKING:
    from calculator.designing.wizard.design import Design

OWN_FIELDS = {
    **PATTERN_FIELDS,
    **ANCHOR_EDGE_FIELDS,
    "section": SECTION,
    "edges_from": EDGES_FROM,
    "loads_at": LOADS_AT,
}
"""Inputs that are other ways to type the case's fields."""
_SECTION = ("section", *DIMENSIONS, "column_weld", "column_weld_category", *CENTRE)
_EDGES = (*ANCHOR_EDGE_FIELDS, *CENTRE_EDGES)
_LOADS = ("loads_at", "loads")
_UNFACTORED_TITLE = "Unfactored loads"
_GROUPS = (_SECTION, (*PATTERN_FIELDS, "positions"), _EDGES, _LOADS)
"""Each takes the place of the kind's group that starts with one of its inputs."""


class PlateEditor(Editor):
    subject = "this plate"
    fits_in_url = False
    unsuited_hint = "row method only"
    starts_template = "plates/_starts.html"
    preceded_by = {"edge_left": "plates/_before_edges.html", "loads": "plates/_before_loads.html"}
    followed_by = {"plate_width": "plates/_after_plate.html", "section": "plates/_after_section.html"}
    is_compact = True
    also_folded = (_UNFACTORED_TITLE,)
    settings = ("section", "pattern", "edges_from", "loads_at")
    read_together = {
        "Section": DIMENSIONS,
        "Stand-off": ("standoff_type", "standoff_height"),
        "Load cases": ("loads", UNFACTORED, "load_sources"),
    }

    def __init__(self, kind: Kind) -> None:
        super().__init__(kind)
        self.fields = {**kind.fields, **CENTRE_EDGES, **REWORDED, **OWN_FIELDS}
        self.groups = tuple(
            replace(group, names=next((names for names in _GROUPS if group.names[0] in names), group.names))
            for group in self.groups
        )

    def select_groups(self) -> dict[str, tuple[str, ...]]:
        return {
            "Loads": _LOADS,
            _UNFACTORED_TITLE: (UNFACTORED, *PSI_KEYS),
            "Concrete": (*CONCRETE_INPUTS, "dense_reinforcement"),
            "Plate": (*MEMBERS["plate"].values(), "standoff_type", "standoff_height"),
            "Section": _SECTION,
            "Layout": ("pattern", "positions", "pattern_x", "pattern_y"),
            "Free edges": _EDGES,
            "Installation and service": SERVICE_INPUTS,
        }

    def select_defaults(self, typed: Mapping[str, str]) -> dict[str, str]:
        pattern = {} if "pattern" in typed or typed.get("positions") else {"pattern": "2x2"}
        return pattern | ({} if _is_laid_out(typed) else self.as_begun(typed))

    def as_begun(self, typed: Mapping[str, str]) -> dict[str, str]:
        """A plate that comes with values, as from a link, means what it would in a file."""
        if _is_laid_out(typed):
            return filled_from_name(typed) if awaits_section(typed) else {}
        begun = {"section": UNCHOSEN, "pattern": "2x2", "edges_from": FROM_ANCHOR, "loads_at": AT_SECTION}
        return {name: typed.get(name, text) for name, text in begun.items()} | filled_from_name(typed)

    def as_reopened(self, typed: Mapping[str, str], case: Json) -> dict[str, str]:
        """A plate with a section is shown as a new one is typed, wherever that changes no digit of the case."""
        if case.get("column") in (None, {}):
            return {"section": UNCHOSEN, "loads_at": AT_SECTION} if case.get("column") == {} else {}
        stored = self.read(self._own(typed))
        changes: dict[str, str] = {}
        for other_terms in (
            edges_from_anchors(typed) | {"edges_from": FROM_ANCHOR},
            restated(typed, section_centre(typed)) | {"loads_at": AT_SECTION},
        ):
            if self.read(self._own({**typed, **other_terms})).as_json() == stored.as_json():
                changes |= other_terms
        return changes

    def _own(self, typed: Mapping[str, str]) -> dict[str, str]:
        return {name: text for name, text in typed.items() if name in self.fields}

    def read(self, inputs: Mapping[str, str]) -> Case:
        flat = with_coordinates(
            without_idle_section({**inputs, **edges_from_centre(inputs), **loads_at_origin(inputs)})
        )
        values = self.kind.from_flat({name: text for name, text in flat.items() if name not in OWN_FIELDS})
        questions = [NO_ANCHORS] if awaits_anchors(inputs) else []
        if awaits_section(inputs):
            # An empty section keeps a design that is saved now from being checked as rigid.
            values["column"] = {}
            questions.append(NOT_CHOSEN)
        if fault := unreadable_load_point(inputs):
            values["loads_at"] = inputs["loads_at"]
            questions.append(Problem("loads_at", fault))
        case = self.kind.read(values)
        reworded = {question.field: question for question in questions}
        return replace(case, problems=tuple(reworded.get(problem.field, problem) for problem in case.problems))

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
        changes = filled_from_name(data)
        if changes:
            changes["section"] = data["section"]
        if DRAWN not in data:
            return changes
        loads = cast(PlateCase, design.case).loads or ()
        if load_point(design.typed) != (0, 0):
            loads = cast(PlateCase, self.as_offered(read_part(design.typed, "loads"), design.category)).loads or ()
        if (lines := marked_lines(loads, design.category, data)) is not None:
            changes |= {"loads": lines, "loads_at": design.typed.get("loads_at", "")}
        return changes

    def load_marks(self, design: "Design") -> Json | None:
        if "loads" not in design.asked:
            return None
        return marks_shown(cast(PlateCase, design.case).loads or (), design.category)

    def as_typed(self, typed: Mapping[str, str], changes: Mapping[str, Any]) -> Mapping[str, Any]:
        if not changes.keys() & PLATE_FIELDS.keys():
            return changes
        texts = {name: str(text) for name, text in changes.items()}
        if "positions" in texts:
            # New coordinates would go unused under a pattern.
            texts = dict.fromkeys(PATTERN_FIELDS, "") | texts
        if "column_shape" in texts and "section" not in texts:
            texts["section"] = CUSTOM if texts["column_shape"] else RIGID
        return with_loads_kept(typed, with_edges_kept(typed, texts))

    def controls(self, typed: Mapping[str, str]) -> Json:
        return {"section": section_controls(typed)}

    def lacks_loads(self, typed: Mapping[str, str]) -> bool:
        """The engine asks for a plate's load cases itself."""
        return False

    def adjust(self, design: "Design", states: dict[str, Json]) -> None:
        if "pattern" in states:
            for show in (show_pattern, show_section, show_edges):
                show(design.typed, states)
        if "loads_at" in states:
            show_load_point(design.typed, states)

    def adjust_for_select(self, typed: Mapping[str, str], states: dict[str, Json]) -> None:
        list_sections(typed, states)
        show_edges(typed, states)

    def messages(self, design: "Design", problem: Problem) -> list[str]:
        if problem.field == "positions" and problem.missing and "pattern" in design.typed:
            return pattern_faults(design.typed)
        return super().messages(design, problem)

    def unused(self, design: "Design") -> dict[str, str]:
        typed = design.typed
        return super().unused(design) | unused_by_pattern(typed) | unused_by_rigid(typed) | unused_edges(typed)

    def results(self, design: "Design") -> Json:
        report = design.report
        shown = _chosen_load(design) or {"name": "", "picture": report["picture"], "working": report["working"]}
        picture = shown["picture"] if report["loads"] else _typed_picture(design, cast(PlateCase, design.case))
        return {
            "drawing": plate_drawing(picture),
            "working": shown["working"],
            "picture": picture,
            "shown_load": shown["name"],
            "load_point": load_point_note(design.typed, _noted_load(design, shown["name"])),
            "needs_row_method": design.sheet is not None and not suits_plate(design.sheet),
        }


def _is_laid_out(typed: Mapping[str, str]) -> bool:
    return any(typed.get(name) for name in (*PLATE_FIELDS, *ANCHOR_EDGE_FIELDS) if name != "dense_reinforcement")


def _noted_load(design: "Design", shown: str) -> Load | None:
    """The one that is drawn, or else the first."""
    loads = cast(PlateCase, design.case).load_cases
    name = shown or (design.report["governing"] or {}).get("load")
    return next((load for load in loads if load.name == name), next(iter(loads), None))


def _chosen_load(design: "Design") -> Json | None:
    """In full. None where the report's own, the one that governs, is to be shown."""
    name = design.typed.get("shown_load")
    result = cast(PlateResult, design.result)
    return load_detail(result, name) if any(checked.load.name == name for checked in result.loads) else None


def _typed_picture(design: "Design", case: PlateCase) -> Json:
    """Each dimension counts by itself, so that one which is still to come does not hide the others."""
    typed = without_idle_section(design.typed | edges_from_centre(design.typed))
    parts = {name: {key: read_value(typed, flat) for key, flat in members.items()} for name, members in MEMBERS.items()}
    size = design.size
    return parts | {
        "positions": case.positions or (),
        "standoff": parts["standoff"] if any(parts["standoff"].values()) else None,
        "diameter": size and size.diameter,
        "depth": case.depth or (size and next(iter(size.depths), None)),
        "member_thickness": case.member_thickness,
    }
