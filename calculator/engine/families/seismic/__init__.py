"""Studs in cracked concrete under earthquake load, on ACI 318 or EN 1992-4. See docs/method-seismic.md."""

from calculator.engine.families.common.family import Family, depths_between
from calculator.engine.families.common.scope import steels_in
from calculator.engine.families.seismic import growth, scope, steps, wording

FAMILY = Family(
    name="seismic",
    title="Seismic: ACI 318 or EN 1992-4, simplified",
    check=steps.check,
    safeguards=wording.SAFEGUARDS,
    steels=lambda sheet, size: steels_in(sheet, size, sheet.tables["steel_tension"]),
    depths=lambda sheet, size: depths_between(*scope.depth_range(sheet, size)),
    input_notes=wording.input_notes,
    unused_inputs=wording.unused_inputs,
    unusable_fields=lambda sheet: ("cracked", "sustained"),
    site_notes=wording.site_notes,
    why_no_plate="its data is for seismic design, and the plate method is for static loads",
    growth=growth.growth,
    not_checked=wording.NOT_CHECKED,
)
