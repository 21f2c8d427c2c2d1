"""Starter bars, designed as reinforcement. A case chooses this family by its method. See docs/method-development.md."""

from calculator.engine.core.mode import Step
from calculator.engine.families.common.family import Family, depths_between
from calculator.engine.families.reinforcement import limits, steps, wording

DEEPEST_SEARCHED = 100
"""Bar diameters. It develops a bar at the lowest bond strengths that assessments give."""

FAMILY = Family(
    name="reinforcement",
    title="Post-installed reinforcement, to AS 3600 and AS 5216",
    check=steps.check,
    safeguards=(),
    steels=lambda sheet, size: (limits.GRADE,),
    depths=lambda sheet, size: depths_between(limits.least_depth(d=size.diameter), DEEPEST_SEARCHED * size.diameter),
    input_notes=wording.input_notes,
    cautions=wording.cautions,
    unused_inputs=wording.unused_inputs,
    least_spacing=lambda sheet, size: limits.least_spacing(d=size.diameter),
    unusable_fields=lambda sheet: wording.UNUSABLE_FIELDS,
    unlisted_defaults=(*wording.UNUSABLE_FIELDS, "finish", "fixture_thickness"),
    not_checked=wording.NOT_CHECKED,
    extras={"development_length": None, "developed": None, "least_cover": None},
    steps=(Step(1, "Select the bar"), Step(2, "Development length"), Step(6, "Verdict")),
    drawing="starter_bar",
    answer=wording.answer,
    develops_bars=True,
    site_notes=wording.site_notes,
    basis=wording.basis,
)
