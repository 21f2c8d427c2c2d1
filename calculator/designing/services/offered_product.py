"""Where a substitute's data comes from, and whether it has been checked."""

from dataclasses import dataclass
from datetime import date

from calculator.register.services.product_checks import sign_off_of
from catalogue.sheet import Sheet


@dataclass(frozen=True, slots=True)
class OfferedProduct:
    sheet: Sheet
    source: str
    """The assessment of a firm's product, or the data sheet of a shipped one."""
    assessment_date: date | None = None
    is_checked: bool = True
    provenance: str = ""
    """Who entered and who checked a firm's product."""


def describe_product(firm_id: int, sheet: Sheet) -> OfferedProduct:
    if sheet.assessment is None:
        return OfferedProduct(sheet, source=sheet.document)
    sign_off = sign_off_of(firm_id, sheet.slug, sheet.firm_version)
    return OfferedProduct(
        sheet,
        source=sheet.assessment["assessment"],
        assessment_date=date.fromisoformat(sheet.assessment["assessment_date"]),
        is_checked=sign_off.is_checked,
        provenance=f"Version {sheet.firm_version} in this firm's catalogue. {sign_off.sentence}",
    )
