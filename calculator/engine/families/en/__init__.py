"""Products whose data sheets simplify EN 1992-4 (AS 5216). See docs/method-en.md."""

from calculator.engine.families.common.family import Family, depths_between
from calculator.engine.families.common.scope import steels_in
from calculator.engine.families.en import growth, one_anchor, scope, steps, wording

FAMILY = Family(
    name="en",
    title="EN 1992-4 and AS 5216, simplified",
    check=steps.check,
    safeguards=wording.SAFEGUARDS,
    steels=lambda sheet, size: steels_in(sheet, size, sheet.tables["steel_tension"]),
    depths=lambda sheet, size: depths_between(*scope.depth_range(sheet, size)),
    input_notes=wording.input_notes,
    cautions=wording.cautions,
    one_anchor=one_anchor.ONE_ANCHOR,
    growth=growth.growth,
    not_checked=("Splitting",),
)
