"""The wizard's buttons that only a plate has."""

from django.contrib import messages
from django.http import HttpRequest

from calculator.designing.editors.plate_patterns import with_coordinates
from calculator.designing.editors.plate_starts import STARTS
from calculator.designing.wizard.design import Design
from calculator.engine import NO_CATEGORY


def plate_action(request: HttpRequest, design: Design, action: str) -> tuple[Design, dict[str, str]]:
    """The design after the button, and the query of the page that shows it."""
    verb, _, name = action.partition(":")
    if verb == "plate_coordinates" and (positions := with_coordinates(design.inputs).get("positions")):
        return design.changed({"positions": positions}), {}
    if name not in STARTS:
        return design, {"insist": "1"}
    start = STARTS[name]
    if verb != "plate_replace" and start.replaces(design.typed):
        return design, {"offer": name}
    messages.info(
        request, f"{start.title}: every dimension and load is only an example, so put in your own. {start.axes}"
    )
    return design.changed(start.changes() if design.category == NO_CATEGORY else start.with_static_loads()), {}
