"""Studs in cracked concrete under earthquake load, on ACI 318 or EN 1992-4. See docs/method-seismic.md."""

from calculator.engine.families.common.family import Family, depths_between
from calculator.engine.families.common.scope import steels_in
from calculator.engine.families.seismic import growth, one_anchor, scope, steps, wording

FAMILY = Family(
    name="seismic",
    title="Seismic: ACI 318 or EN 1992-4, simplified",
    check=steps.check,
    safeguards=wording.SAFEGUARDS,
    steels=lambda sheet, size: steels_in(sheet, size, sheet.tables["steel_tension"]),
    depths=lambda sheet, size: depths_between(*scope.depth_range(sheet, size)),
    input_notes=wording.input_notes,
    unused_inputs=wording.unused_inputs,
    unusable_fields=lambda sheet: () if one_anchor.is_built_on_en(sheet) else ("cracked", "sustained"),
    site_notes=wording.site_notes,
    one_anchor=one_anchor.ONE_ANCHOR,
    has_standard_values=one_anchor.is_built_on_en,
    why_no_plate="its values rest on ACI 318, and would be too high if read as EN 1992-4's",
    categories=lambda sheet, size, steel, finish, hottest: ("C1",) if steel in sheet.steels else (),
    growth=growth.growth,
    not_checked=wording.NOT_CHECKED,
)
