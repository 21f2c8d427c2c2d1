"""A job as its engineer sees it, to scale, with each dimension and load that was given."""

from collections.abc import Callable, Mapping
from typing import Any

from django.utils.safestring import SafeString, mark_safe

from calculator.engine import Report
from calculator.sheet.drawing.figures import figure
from calculator.sheet.sketches import barrier, ledger, plant
from calculator.sheet.sketches.given import Given

_SKETCHES: Mapping[str, Callable[[Given], str]] = {
    "barrier": barrier.sketch,
    "ledger": ledger.sketch,
    "plant": plant.sketch,
}


def situation_sketch(report: Report, fixing: Mapping[str, Any] | None = None) -> SafeString:
    """``fixing`` stands in for the report's picture of a plate or its row, which an unfinished design lacks."""
    situation = report.get("situation")
    if situation is None or situation["type"] not in _SKETCHES:
        return mark_safe("")
    fixing = fixing or report.get("picture") or report["fixing"] or {}
    views = _SKETCHES[situation["type"]](Given(situation["values"], fixing, situation["working"]))
    key = "To scale, in mm. Heavy lines are faces and free edges of the concrete."
    return figure(views, key, classes="drawings sketches") if views else mark_safe("")
