"""What one anchor of a product holds, far from edges and from other anchors."""

from calculator.engine import MAX_LENGTH, RowCase, RowResult, check_row, family_of
from catalogue.sheet import Catalogue, Sheet, Size


def lone_anchor(sheet: Sheet, **values: object) -> RowCase:
    """An unloaded anchor with no edge or neighbour, in a member that is thick enough for any depth."""
    ample = {
        "concrete_strength": 32,
        "cracked": "non-cracked" not in sheet.concrete_states,
        "member_thickness": MAX_LENGTH,
    }
    if "dry" not in sheet.holes:
        values = {"hole": sheet.holes[0]} | values
    return RowCase.from_json({"product": sheet.slug, **ample, **values})


def check_each_depth(catalogue: Catalogue, sheet: Sheet, size: Size, **values: object) -> list[RowResult]:
    case = lone_anchor(sheet, size=size.name, **values)
    return [check_row(case.changed(depth=depth), catalogue) for depth in family_of(sheet).depths(sheet, size)]
