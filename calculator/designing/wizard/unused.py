"""Inputs that the check has no use for. An empty one is not asked for; one that holds a value says so."""

from calculator.designing.wizard.design import Design
from calculator.designing.wizard.kinds import PLATE, ROW
from calculator.designing.wizard.plate_patterns import unused_by_pattern
from calculator.engine.core.case import Case
from calculator.engine.core.fields import CARBON_STEELS
from calculator.engine.families import FAMILIES
from calculator.engine.families.common.scope import listed


def idle_inputs(design: Design) -> set[str]:
    sheet = design.sheet
    idle: set[str] = set()
    if sheet:
        idle.update(FAMILIES[sheet.family].unusable_fields(sheet))
        if sheet.kind == "bar":
            idle.add("fixture_thickness")
        if (design.case.steel or sheet.steels[0]) not in CARBON_STEELS:
            idle.add("finish")
    if not design.typed.get("edge") and not design.is_one_page:
        idle.add("shear_angle")
    return idle


def unused_notes(design: Design) -> dict[str, str]:
    """For each input whose value was not used, the reason."""
    notes: dict[str, str] = dict(design.report["unused"])
    if design.kind is PLATE:
        return notes | unused_by_pattern(design.typed)
    if isinstance(design.case, Case) and design.case.spacing and design.case.anchors == 1:
        # The report says so only once the concrete is known, which is a step later.
        notes.setdefault("spacing", "Not used: there is only one anchor.")
    return notes


def unused_elsewhere(design: Design) -> list[str]:
    """The notes of inputs that are on other steps, each after its label."""
    fields = design.kind.fields
    return [f"{fields[name].label}. {note}" for name, note in unused_notes(design).items() if name not in design.asked]


def other_kind_note(design: Design) -> str:
    """What was typed for a row while this is a plate, or the other way round."""
    other = ROW if design.kind is PLATE else PLATE
    labels = [
        field.label.lower()
        for name, field in other.fields.items()
        if name in design.typed and name not in design.kind.fields and name != "load_sources"
    ]
    if not labels:
        return ""
    return f"Kept for a {other.name}, but not used for a {design.kind.name}: {listed(labels, 'and')}."
