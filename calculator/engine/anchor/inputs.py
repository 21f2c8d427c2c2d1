"""The inputs of an anchor as a sheet lists them, with the reason where one has no effect."""

from collections.abc import Iterable, Mapping

from calculator.engine.anchor.methods import method_in_force
from calculator.engine.core.category import category_in_force
from calculator.engine.core.display import exact
from calculator.engine.core.fields import BY_SHEET, CARBON_STEELS, FIELDS, NO_CATEGORY
from calculator.engine.core.fixing import Fixing
from calculator.engine.core.lines import Json
from calculator.engine.families import family_that_checked
from calculator.engine.families.common.case import RowCase
from catalogue.sheet import Sheet

_RARE = ("seismic_category", "filled_holes", "method", "bond_strength", "dense_reinforcement")
"""Listed only when given or in force."""


def input_rows(case: RowCase, sheet: Sheet | None, fixing: Fixing | None, names: Iterable[str]) -> list[Json]:
    """Each input as given, or its default, with the reason where it does not bear on the capacities."""
    notes = input_notes(case, fixing) if fixing else {}
    unread: Mapping[str, str] = dict(case.unread)
    rare = {"seismic_category": category_in_force(case, sheet), "method": method_in_force(case, sheet)}
    in_force = {name: value for name, value in rare.items() if fixing and value not in (NO_CATEGORY, BY_SHEET)}
    rows = []
    for name in names:
        field = case.kind.fields[name]
        given = getattr(case, name)
        if name == "mark" or (name in _RARE and given is None and name not in unread and name not in in_force):
            continue
        if name in unread:
            text = unread[name]
        elif name in in_force:
            text = field.show(in_force[name])
        elif name == "product" and sheet:
            text = sheet.title
        elif name == "size" and fixing:
            text = fixing.size.name
        elif name == "finish" and fixing and fixing.steel not in CARBON_STEELS:
            text = "None"
        elif given is None and fixing and name in FIELDS and name != "spacing":
            default = field.show(getattr(fixing, name))
            text = f"Up to {default}" if name == "max_temperature" else default
        else:
            text = field.show(given) or "Not given"
        is_default = given is None and name not in unread and fixing is not None
        rows.append(
            {
                "name": name,
                "label": field.label,
                "symbol": field.symbol,
                "text": text,
                "default": is_default,
                "note": notes.get(name, ""),
            }
        )
    return rows


def input_notes(case: RowCase, fixing: Fixing) -> dict[str, str]:
    notes = {
        "fixture_thickness": "Sets the stud's length; changes no capacity.",
        "finish": "Sets the part number; changes no capacity.",
    }
    if fixing.sheet.kind == "bar":
        notes["fixture_thickness"] = "Not used for a bar."
    if fixing.steel not in CARBON_STEELS:
        notes["finish"] = "Applies to carbon steel studs only."
        if case.finish is not None:
            notes["finish"] = "The finish given is not used: it applies to carbon steel studs only."
    if fixing.anchors == 1 and case.spacing is not None:
        notes["spacing"] = "Not used for a single anchor."
    if fixing.edge is None and fixing.top_edge is None:
        notes["shear_angle"] = "Matters only near an edge."
    if case.max_temperature is not None:
        notes["max_temperature"] = f"Within the range up to {exact(fixing.max_temperature)} °C."
    if case.dense_reinforcement and fixing.depth >= 100:
        notes["dense_reinforcement"] = "Changes no capacity at a depth of 100 mm or more."
    notes |= _idle_by_method(case, fixing)
    # A family takes a note back by giving an empty one.
    return {name: note for name, note in (notes | family_that_checked(fixing).input_notes(fixing)).items() if note}


def unused_inputs(case: RowCase, fixing: Fixing | None) -> dict[str, str]:
    """For each value that was given and bears on neither the result nor the specification, a sentence that says so."""
    if fixing is None:
        return {}
    unused = {}
    if case.fixture_thickness and fixing.sheet.kind == "bar":
        unused["fixture_thickness"] = "Not used: a bar's length is left to the drawings."
    if case.finish is not None and fixing.steel not in CARBON_STEELS:
        unused["finish"] = "Not used: a finish applies to carbon steel studs only."
    if case.spacing is not None and fixing.anchors == 1:
        unused["spacing"] = "Not used: there is only one anchor."
    if case.shear_angle and fixing.edge is None:
        unused["shear_angle"] = "Not used: the direction matters only near an edge."
    return unused | _idle_by_method(case, fixing) | family_that_checked(fixing).unused_inputs(case)


def _idle_by_method(case: RowCase, fixing: Fixing) -> dict[str, str]:
    idle = {}
    is_by_sheet = method_in_force(case, fixing.sheet) == BY_SHEET
    if case.filled_holes and not fixing.for_earthquake:
        idle["filled_holes"] = "Not used: filled holes raise a capacity only under an earthquake load."
    elif case.filled_holes and is_by_sheet:
        idle["filled_holes"] = "Not used: the data sheet's method gives nothing for filled holes."
    if case.dense_reinforcement and is_by_sheet:
        idle["dense_reinforcement"] = "Not used: the data sheet's method does not allow for it. The standard does."
    return idle
