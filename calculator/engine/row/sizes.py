"""The data sheets' Table 1a: each size of a product at its usual depth, with no edge or neighbour."""

from calculator.engine.core.corrosion import resists_corrosion_as
from calculator.engine.core.fields import MAX_LENGTH
from calculator.engine.families import family_of
from calculator.engine.families.common.case import RowCase
from calculator.engine.families.common.result import RowResult
from calculator.engine.row.check import check_row
from catalogue.sheet import Catalogue, Sheet, Size

TABLED_STRENGTH = 32.0
_KEPT = (
    "steel",
    "finish",
    "hole",
    "max_temperature",
    "sustained",
    "tension",
    "shear",
    "seismic_category",
    "filled_holes",
    "method",
    "dense_reinforcement",
)


def each_size(case: RowCase, sheet: Sheet, catalogue: Catalogue) -> list[RowResult]:
    """In the case's concrete. Until that is given it is 32 MPa, and cracked if the product has data for cracks."""
    alone = RowCase(
        product=sheet.slug,
        concrete_strength=case.concrete_strength or TABLED_STRENGTH,
        cracked="cracked" in sheet.concrete_states if case.cracked is None else case.cracked,
        member_thickness=MAX_LENGTH,
        **{name: getattr(case, name) for name in _KEPT},
    )
    results = (check_row(_in_size(alone, sheet, size), catalogue) for size in sheet.sizes.values())
    return [result for result in results if result.capacities and result.capacities.shear]


def _in_size(case: RowCase, sheet: Sheet, size: Size) -> RowCase:
    """A size that does not come in the case's steel takes its first that resists corrosion as well."""
    wanted = case.steel or sheet.steels[0]
    offered = family_of(sheet).steels(sheet, size)
    others = (steel for steel in offered if resists_corrosion_as(steel, wanted))
    return case.changed(size=size.name, steel=wanted if wanted in offered else next(others, wanted))
