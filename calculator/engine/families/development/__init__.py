"""Bars set to a development length, in tension only. See docs/method-development.md."""

from calculator.engine.families.common.family import Family
from calculator.engine.families.development import length, notes, scope, steps

FAMILY = Family(
    name="development",
    title="Development length",
    check=steps.check,
    safeguards=notes.SAFEGUARDS,
    steels=lambda sheet, size: sheet.steels,
    depths=length.depths,
    input_notes=notes.input_notes,
    cautions=notes.cautions,
    unused_inputs=notes.unused_inputs,
    least_spacing=scope.least_spacing,
    unusable_fields=lambda sheet: ("cracked", "finish", "fixture_thickness", "shear", "shear_angle"),
    not_checked=("Shear", "Laps and other detailing to NZS 3101", "Concrete cone breakout"),
    extras={"development_length": None, "developed": None},
    steps=(1, 2, 6),
    sentence=notes.sentence,
)
