"""Products whose data sheets use Ramset's own design method. See docs/method-classic.md."""

from calculator.engine.families.classic import notes, scope, steps
from calculator.engine.families.common.family import Family
from calculator.engine.families.common.scope import steels_in

FAMILY = Family(
    name="classic",
    title="Ramset's classic method",
    check=steps.check,
    safeguards=notes.SAFEGUARDS,
    steels=lambda sheet, size: steels_in(sheet, size, sheet.tables["steel_tension"]),
    depths=scope.depths,
    input_notes=notes.input_notes,
    cautions=notes.cautions,
    unusable_fields=lambda sheet: ("cracked",) if sheet.kind == "stud" else ("cracked", "finish", "fixture_thickness"),
    not_checked=("Splitting",),
)
