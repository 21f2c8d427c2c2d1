"""Reads a firm's product from JSON, strictly. Nothing here knows of Django. docs/own-products.md has the format."""

from dataclasses import dataclass

from catalogue.assessed_format.doubts import doubts_about
from catalogue.assessed_format.json_text import MAX_PRODUCT_BYTES, digest_of, parse_json
from catalogue.assessed_format.names import clashes_with_shipped
from catalogue.assessed_format.structure import read_structure
from catalogue.assessed_format.terms import Finding, ProductData

__all__ = ["MAX_PRODUCT_BYTES", "Finding", "ProductData", "ProductReading", "digest_of", "read_product"]

MAX_PROBLEMS = 50


@dataclass(frozen=True, slots=True)
class ProductReading:
    data: ProductData | None
    """None if there is any problem."""
    problems: tuple[Finding, ...] = ()
    doubts: tuple[Finding, ...] = ()
    """Values that can be used, but that assessments do not usually hold."""


def read_product(raw: object) -> ProductReading:
    """``raw`` is JSON as text or bytes, or what it parses to. Only in text can a repeated key be seen."""
    if isinstance(raw, str | bytes):
        try:
            raw = parse_json(raw)
        except ValueError as cause:
            return ProductReading(None, (Finding("", str(cause)),))
    data, problems = read_structure(raw)
    problems = problems or clashes_with_shipped(data)
    if problems:
        return ProductReading(None, tuple(problems[:MAX_PROBLEMS]))
    return ProductReading(data, doubts=tuple(doubts_about(data)))
