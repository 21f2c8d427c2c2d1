"""Whether a version of a firm's own product has been checked. A design with it is issued only if so."""

from dataclasses import dataclass
from datetime import datetime

from catalogue.assessed_format import ProductData, digest_of
from catalogue.models import ProductVersion


@dataclass(frozen=True, slots=True)
class ProductSignOff:
    entered_by: str = ""
    """A name. It is empty if the firm has no such version."""
    checked_by: str = ""
    checked_at: datetime | None = None
    confirmed_alone: bool = False
    """There was no second engineer, so ``checked_by`` confirmed their own entry."""

    @property
    def is_checked(self) -> bool:
        """By a second engineer, or confirmed alone."""
        return self.checked_at is not None

    @property
    def sentence(self) -> str:
        if not self.entered_by:
            return "The product's data has not been checked in this firm."
        entered = f"The product's data was entered by {self.entered_by}"
        if not self.is_checked:
            return f"{entered}, and has not been checked yet."
        if self.confirmed_alone:
            return f"{entered} and confirmed by {self.checked_by} alone, with no independent check."
        return f"{entered} and checked by {self.checked_by}."


def sign_off_of(firm_id: int | None, slug: str, version: int, *, data: ProductData | None = None) -> ProductSignOff:
    """Give a report's ``data`` too: one from elsewhere may hold other values under the same slug and number."""
    versions = ProductVersion.objects.filter(product__firm_id=firm_id or 0, product__slug=slug, number=version)
    if data is not None:
        versions = versions.filter(digest=digest_of(data))
    found = versions.values_list("entered_by__name", "checked_by__name", "checked_at", "confirmed_alone").first()
    if found is None:
        return ProductSignOff()
    entered_by, checked_by, checked_at, alone = found
    return ProductSignOff(entered_by, checked_by or "", checked_at, alone)
