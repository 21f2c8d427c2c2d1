"""The wizard's buttons that only a plate has."""

from django.contrib import messages
from django.http import HttpRequest

from calculator.designing.editors.plate_edges import (
    FROM_ANCHOR,
    NO_ANCHORS,
    SIDES,
    awaits_anchors,
    edges_from_anchors,
    edges_from_centre,
)
from calculator.designing.editors.plate_growth import grown
from calculator.designing.editors.plate_load_point import load_point
from calculator.designing.editors.plate_patterns import with_coordinates
from calculator.designing.editors.plate_section import turned
from calculator.designing.editors.plate_starts import STARTS
from calculator.designing.wizard.design import Design
from calculator.engine import NO_CATEGORY
from calculator.errors import RefusedError


def plate_action(request: HttpRequest, design: Design, action: str) -> tuple[Design, dict[str, str]]:
    """The design after the button, and the query of the page that shows it."""
    verb, _, name = action.partition(":")
    if verb == "plate_coordinates" and (positions := with_coordinates(design.inputs).get("positions")):
        return design.changed({"positions": positions}), {}
    if verb == "plate_turn":
        return design.changed(turned(design.typed) | {"section": design.typed.get("section", "")}), {}
    if verb == "plate_edges":
        return _measured_from(request, design, name), {}
    if verb == "plate_grow" and name in SIDES:
        return _grown(request, design, name), {}
    if name not in STARTS:
        return design, {"insist": "1"}
    start = STARTS[name]
    if verb != "plate_replace" and start.replaces(design.typed):
        return design, {"offer": name}
    messages.info(
        request, f"{start.title}: every dimension and load is only an example, so put in your own. {start.axes}"
    )
    return design.changed(start.changes() if design.category == NO_CATEGORY else start.with_static_loads()), {}


def obstacle_to_reactions(design: Design) -> str:
    """Reactions go to the centre of the case's section, which must be where the loads are said to act."""
    if load_point(design.typed) == (0, 0) or getattr(design.case, "column", None):
        return ""
    return "Reactions act at the section's centre. Give the section first, or empty its centre's x and y."


def _measured_from(request: HttpRequest, design: Design, datum: str) -> Design:
    if datum == FROM_ANCHOR:
        return design.changed(edges_from_anchors(design.typed) | {"edges_from": FROM_ANCHOR})
    if awaits_anchors(design.typed):
        messages.warning(request, NO_ANCHORS.message)
        return design
    return design.changed(edges_from_centre(design.typed) | {"edges_from": ""})


def _grown(request: HttpRequest, design: Design, side: str) -> Design:
    try:
        after = design.changed(grown(design.typed, side, request.POST.get("grow_by", "")))
    except RefusedError as cause:
        messages.warning(request, f"The plate was not changed. {cause}")
        return design
    said = f"The plate's {side} side has moved, and its centre with it. All else is where it was."
    if after.typed.get("loads") != design.typed.get("loads"):
        said += " The loads' moments are now about the new centre."
    messages.info(request, said)
    return after
