"""Products whose data sheets simplify EN 1992-4 (AS 5216). See docs/method-en.md."""

from calculator.engine.families.common.family import Family, depths_between
from calculator.engine.families.common.scope import steels_in
from calculator.engine.families.en import notes, scope, steps

FAMILY = Family(
    name="en",
    title="EN 1992-4 and AS 5216, simplified",
    check=steps.check,
    safeguards=notes.SAFEGUARDS,
    steels=lambda sheet, size: steels_in(sheet, size, sheet.tables["steel_tension"]),
    depths=lambda sheet, size: depths_between(*scope.depth_range(sheet, size)),
    input_notes=notes.input_notes,
    cautions=notes.cautions,
    not_checked=("Splitting",),
)
