"""The data sheets' Table 1a: each size of a product at its usual depth, with no edge or neighbour."""

from calculator.engine.core.case import Case
from calculator.engine.core.fields import LONGEST
from calculator.engine.families import FAMILIES
from calculator.engine.families.common.result import Result
from calculator.engine.row.check import check_row
from calculator.engine.search.losses import resists_corrosion_as
from catalogue.sheet import Catalogue, Sheet, Size

TABLED_STRENGTH = 32.0
_KEPT = ("steel", "finish", "hole", "max_temperature", "sustained", "tension", "shear")


def each_size(case: Case, sheet: Sheet, catalogue: Catalogue) -> list[Result]:
    """In the case's concrete. Until that is given it is 32 MPa, and cracked if the product has data for cracks."""
    alone = Case(
        product=sheet.slug,
        concrete_strength=case.concrete_strength or TABLED_STRENGTH,
        cracked="cracked" in sheet.concrete_states if case.cracked is None else case.cracked,
        member_thickness=LONGEST,
        **{name: getattr(case, name) for name in _KEPT},
    )
    results = (check_row(_in_size(alone, sheet, size), catalogue) for size in sheet.sizes.values())
    return [result for result in results if result.capacities and result.capacities.shear]


def _in_size(case: Case, sheet: Sheet, size: Size) -> Case:
    """A size that does not come in the case's steel takes its first that resists corrosion as well."""
    wanted, offered = case.steel or sheet.steels[0], FAMILIES[sheet.family].steels(sheet, size)
    others = (steel for steel in offered if resists_corrosion_as(steel, wanted))
    return case.changed(size=size.name, steel=wanted if wanted in offered else next(others, wanted))
