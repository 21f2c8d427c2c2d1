"""Inputs that the check has no use for. An empty one is not asked for; one that holds a value says so."""

from calculator.designing.editors import all_editors
from calculator.designing.wizard.design import Design
from calculator.engine import CARBON_STEELS, NO_CATEGORY, asks_for_reinforcement, family_for, listed, methods_allowed


def idle_inputs(design: Design) -> set[str]:
    sheet = design.sheet
    idle: set[str] = set()
    if sheet:
        idle.update(family_for(design.case, sheet).unusable_fields(sheet))
        if sheet.kind == "bar":
            idle.add("fixture_thickness")
        if (design.case.steel or sheet.steels[0]) not in CARBON_STEELS:
            idle.add("finish")
    if not design.typed.get("edge") and not design.is_one_page:
        idle.add("shear_angle")
    return idle | _idle_rare_inputs(design) | design.editor.idle(design)


def _idle_rare_inputs(design: Design) -> set[str]:
    sheet = design.sheet
    idle = set() if asks_for_reinforcement(design.case) else {"bond_strength"}
    if design.category == NO_CATEGORY:
        idle.add("filled_holes")
        if sheet and not sheet.seismic and not design.editor.asks_for_category:
            idle.add("seismic_category")
    if sheet and "method" in design.kind.fields:
        allowed = methods_allowed(sheet)
        if len(allowed) == 1:
            idle.add("method")
        if design.inputs.get("method", design.case.usual_method or allowed[0]) == "sheet":
            idle.add("dense_reinforcement")
    return {name for name in idle if design.typed.get(name, "false") in ("false", NO_CATEGORY)}


def unused_elsewhere(design: Design) -> list[str]:
    """The notes of inputs that are on other steps, each after its label."""
    notes = design.editor.unused(design)
    return [f"{design.editor.fields[name].label}. {note}" for name, note in notes.items() if name not in design.asked]


def other_kind_note(design: Design) -> str:
    """What was typed for another kind of design before this one was chosen."""
    sentences = []
    set_aside = design.typed.keys() - design.editor.fields.keys()
    for other in all_editors():
        asked = {name for group in other.groups for name in group.names} - set(other.settings)
        if labels := [field.label.lower() for name, field in other.fields.items() if name in set_aside & asked]:
            set_aside -= asked
            mine, theirs = design.kind.one, other.kind.one
            sentences.append(f"Kept for a {theirs}, but not used for a {mine}: {listed(labels, 'and')}.")
    return " ".join(sentences)
