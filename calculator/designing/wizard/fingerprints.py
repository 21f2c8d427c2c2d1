"""What a design's inputs mean, however they were typed, and a short digest of each.

A page carries the digests of the entry as it was opened. They tell who changed what, without a second copy of the case.
"""

import hashlib
from collections.abc import Mapping
from contextlib import suppress

from calculator.designing.wizard.design import Design
from calculator.details import DETAIL_FIELDS
from calculator.engine import NO_CATEGORY, find_product, find_size, to_flat
from calculator.errors import RefusedError
from calculator.register.services.typed_values import read_quantity
from catalogue.sheet import Sheet


def meanings(design: Design) -> dict[str, str]:
    """Each input in one spelling: "10.0 kN" is "10", a pattern is its positions, and a default choice is left out."""
    values = to_flat(design.case.as_json()) | {"kind": design.kind.name}
    sheet = find_product(design.catalogue, design.case.product, design.case.size)
    if isinstance(sheet, Sheet):
        values["product"] = sheet.slug
        if size := find_size(sheet, design.case.size):
            values["size"] = size.name
    for name in DETAIL_FIELDS:
        values[name] = design.typed.get(name, "").replace("\r\n", "\n").strip()
    with suppress(RefusedError):
        values["quantity"] = str(read_quantity(values["quantity"]))
    # A category means the same whether it was chosen or came with the product.
    values.setdefault("seismic_category", design.category)
    defaults = design.default_choices | {"seismic_category": NO_CATEGORY}
    return {name: text for name, text in values.items() if text and text != defaults.get(name)}


def fingerprints(design: Design) -> dict[str, str]:
    return {name: hashlib.sha256(ascii(text).encode()).hexdigest()[:12] for name, text in meanings(design).items()}


def write_fingerprints(digests: Mapping[str, str]) -> str:
    return " ".join(f"{name}:{digest}" for name, digest in digests.items())


def opened_fingerprints(design: Design) -> dict[str, str]:
    """Those of the entry as it was opened. A draft of version 0.1.0 has none."""
    pairs = (pair.partition(":") for pair in design.typed.get("entry_fingerprints", "").split())
    return {name: digest for name, _, digest in pairs}
