"""A product's JSON as text."""

import hashlib
import json
from typing import Any

from catalogue.assessed_format.terms import ProductData

MAX_PRODUCT_BYTES = 100_000


def parse_json(text: str | bytes) -> object:
    """Raises ValueError with a sentence for the user."""
    if len(text) > MAX_PRODUCT_BYTES:
        raise ValueError(f"The product is larger than the limit of {MAX_PRODUCT_BYTES // 1000} kB.")
    try:
        plain = text.removeprefix("\ufeff") if isinstance(text, str) else text
        return json.loads(plain, object_pairs_hook=_without_repeats, parse_int=float)
    except json.JSONDecodeError as error:
        raise ValueError(f"The product is not JSON: see line {error.lineno}, column {error.colno}.") from None
    except (UnicodeDecodeError, RecursionError):
        raise ValueError("The product is not JSON in UTF-8.") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ValueError(f"The product has the key {key[:40]!a} twice in one place.")
        found[key] = value
    return found


def digest_of(data: ProductData) -> str:
    """The same for the same values, whatever the order of the keys, and for 17 as for 17.0."""
    plain = json.loads(json.dumps(data), parse_int=float)
    return hashlib.sha256(json.dumps(plain, sort_keys=True).encode()).hexdigest()
