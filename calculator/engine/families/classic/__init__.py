"""Products whose data sheets use Ramset's own design method. See docs/method-classic.md."""

from calculator.engine.families.classic import growth, scope, steps, wording
from calculator.engine.families.common.family import Family
from calculator.engine.families.common.scope import steels_in

FAMILY = Family(
    name="classic",
    title="Ramset's classic method",
    check=steps.check,
    safeguards=wording.SAFEGUARDS,
    steels=lambda sheet, size: steels_in(sheet, size, sheet.tables["steel_tension"]),
    depths=scope.depths,
    input_notes=wording.input_notes,
    cautions=wording.cautions,
    unusable_fields=lambda sheet: ("cracked",) if sheet.kind == "stud" else ("cracked", "finish", "fixture_thickness"),
    why_no_plate=(
        "its data sheet is not built on EN 1992-4, so it lacks the bond and cone values that the plate method needs"
    ),
    growth=growth.growth,
    not_checked=("Splitting",),
)
