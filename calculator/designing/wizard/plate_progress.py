"""What the wizard shows of a plate so far, under the load case that the user has chosen."""

from typing import Any

from calculator.designing.wizard.design import Design
from calculator.engine.core.case import within_bounds
from calculator.engine.core.lines import Json
from calculator.engine.core.parsing import UnreadableError
from calculator.engine.plate.inputs.case import PlateCase
from calculator.engine.plate.inputs.fields import MEMBERS, PLATE_FIELDS
from calculator.engine.plate.report import load_detail
from calculator.engine.plate.result import PlateResult
from calculator.engine.plate.scope import covers
from calculator.templatetags.drawings import plate_drawing


def shown_load(design: Design) -> Json | None:
    """The chosen load case in full. None where the report's own, the one that governs, is to be shown."""
    name, result = design.typed.get("shown_load"), design.result
    if isinstance(result, PlateResult) and any(checked.load.name == name for checked in result.loads):
        return load_detail(result, name)
    return None


def plate_results(design: Design, case: PlateCase, shown: Json | None) -> Json:
    picture = (shown or design.report)["picture"] if design.report["loads"] else _typed_picture(design, case)
    return {
        "drawing": plate_drawing(picture),
        "picture": picture,
        "shown_load": shown["name"] if shown else "",
        "needs_row_method": design.sheet is not None and not covers(design.sheet),
    }


def _typed_picture(design: Design, case: PlateCase) -> Json:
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


def _read(design: Design, name: str) -> Any:
    field, text = PLATE_FIELDS[name], design.typed.get(name, "").strip()
    try:
        return within_bounds(field, field.parse(text)) if text else None
    except UnreadableError:
        return None
