"""The version of a firm's product that a stored report keeps, beside the version that the firm has now."""

import json
from functools import lru_cache

from calculator.engine import Json
from calculator.register.services.changes import FieldChange
from calculator.register.services.product_checks import ProductSignOff, sign_off_of
from catalogue.assessed import assessed_sheet
from catalogue.sheet import Catalogue, Sheet

VERSION_LABEL = "Product version"


def kept_sheet(kept: Json) -> Sheet:
    """``kept`` is a report's ``firm_product``."""
    return _sheet(json.dumps(kept["data"]), kept["version"])


def as_used(kept: Json | None, catalogue: Catalogue) -> Catalogue:
    """The catalogue with the version that the report used."""
    if kept is None or _present_version(kept, catalogue) == kept["version"]:
        return catalogue
    return catalogue.with_sheets([kept_sheet(kept)])


def with_retired(kept: Json | None, catalogue: Catalogue) -> Catalogue:
    """The catalogue with the latest version of the report's product, though the firm has retired it."""
    retired = catalogue.retired.get(kept["data"]["slug"]) if kept else None
    return catalogue.with_sheets([retired]) if retired else catalogue


def newer_version(kept: Json | None, catalogue: Catalogue) -> int | None:
    """The number of the product's latest version, if the report used another."""
    if kept is None:
        return None
    present = _present_version(kept, catalogue)
    return None if present == kept["version"] else present


def product_sign_off(firm_id: int | None, kept: Json | None) -> ProductSignOff | None:
    """Of the version that a report used. A shipped product has none."""
    if kept is None:
        return None
    return sign_off_of(firm_id, kept["data"]["slug"], kept["version"], data=kept["data"])


def version_change(old: int, new: int) -> FieldChange:
    return FieldChange(label=VERSION_LABEL, old=str(old), new=str(new))


def _present_version(kept: Json, catalogue: Catalogue) -> int | None:
    sheet = catalogue.sheets.get(kept["data"]["slug"])
    return sheet.firm_version if sheet else None


@lru_cache(maxsize=64)
def _sheet(data: str, version: int) -> Sheet:
    """A register's entries share a few versions, and each takes longer to build than a check does."""
    return assessed_sheet(json.loads(data), version=version)
