"""What becomes of the size, steel and seismic category when the product is changed."""

from calculator.designing.wizard.design import Design
from calculator.engine import NO_CATEGORY, Json

_BAR_STEELS = ("500", "300")


def following_product(design: Design) -> dict[str, Json]:
    """Each input that should change, with its text ``before`` and ``after``. Any other mismatch is left to the user.

    M16 becomes N16. The steel is put by, and comes back with the next product of its kind.
    """
    sheet, steel = design.sheet, design.case.steel
    if sheet is None:
        return {}
    changes = {}
    twin = ("N" if sheet.kind == "bar" else "M") + (design.case.size or "").lstrip("MN")
    if design.size is None and twin in sheet.sizes:
        changes["size"] = twin
    if steel and (steel in _BAR_STEELS) != (sheet.kind == "bar"):
        put_by = design.typed.get("other_steel", "")
        suits = put_by and (put_by in _BAR_STEELS) == (sheet.kind == "bar")
        changes["steel"] = put_by if suits else sheet.steels[0]
        changes["other_steel"] = steel
    if "seismic_category" not in design.typed and design.category != NO_CATEGORY:
        changes["seismic_category"] = design.category
    return {name: {"before": design.typed.get(name, ""), "after": text} for name, text in changes.items()}
