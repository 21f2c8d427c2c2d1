"""Studs in cracked concrete under earthquake load, on ACI 318 or EN 1992-4. See docs/method-seismic.md."""

from calculator.engine.families.common.family import Family, depths_between
from calculator.engine.families.common.scope import steels_in
from calculator.engine.families.seismic import notes, scope, steps

FAMILY = Family(
    name="seismic",
    title="Seismic: ACI 318 or EN 1992-4, simplified",
    check=steps.check,
    safeguards=notes.SAFEGUARDS,
    steels=lambda sheet, size: steels_in(sheet, size, sheet.tables["steel_tension"]),
    depths=lambda sheet, size: depths_between(*scope.depth_range(sheet, size)),
    input_notes=notes.input_notes,
    unused_inputs=notes.unused_inputs,
    unusable_fields=lambda sheet: ("cracked", "sustained"),
    site_notes=notes.site_notes,
    not_checked=notes.NOT_CHECKED,
)
