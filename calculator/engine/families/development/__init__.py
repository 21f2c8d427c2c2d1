"""Bars set to a development length, in tension only. See docs/method-development.md."""

from calculator.engine.core.mode import Step
from calculator.engine.families.common.family import Family
from calculator.engine.families.development import length, scope, steps, wording

FAMILY = Family(
    name="development",
    title="Development length",
    check=steps.check,
    safeguards=wording.SAFEGUARDS,
    steels=lambda sheet, size: sheet.steels,
    depths=length.depths,
    input_notes=wording.input_notes,
    cautions=wording.cautions,
    unused_inputs=wording.unused_inputs,
    least_spacing=scope.least_spacing,
    unusable_fields=lambda sheet: ("cracked", "finish", "fixture_thickness", "shear", "shear_angle"),
    not_checked=("Shear", "Laps and other detailing to NZS 3101", "Concrete cone breakout"),
    extras={"development_length": None, "developed": None},
    steps=(Step(1, "Select the bar"), Step(2, "Development length"), Step(6, "Verdict")),
    drawing="bar",
    answer=wording.answer,
    develops_bars=True,
    why_no_plate="its data gives development lengths, not the bond and cone values that the plate method needs",
    sentence=wording.sentence,
)
