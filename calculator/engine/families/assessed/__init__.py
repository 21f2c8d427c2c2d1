"""A firm's own products, from the values of their assessments. See docs/method-assessed.md."""

from calculator.engine.families.assessed import one_anchor, readings, scope, wording
from calculator.engine.families.common.family import Family, depths_between

FAMILY = Family(
    name="assessed",
    title="EN 1992-4 and AS 5216, from the product's assessment",
    check=scope.refuse_sheet_method,
    safeguards=(),
    steels=lambda sheet, size: readings.steels(sheet),
    depths=lambda sheet, size: depths_between(*readings.depth_range(sheet, size)),
    input_notes=wording.input_notes,
    one_anchor=one_anchor.ONE_ANCHOR,
    categories=readings.categories,
    values_used=wording.values_used,
    conditions=wording.conditions,
    site_notes=wording.site_notes,
)
