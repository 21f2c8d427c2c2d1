"""Finds the product that a name means, as a schedule or a script spells it."""

import re
from functools import lru_cache

from calculator.engine.core.case import Problem
from calculator.engine.core.parsing import quoted
from calculator.engine.families.common.scope import listed
from catalogue.sheet import Catalogue, Sheet

_FILLER = frozenset({"ramset", "series", "injection", "adhesive", "with", "tm"})


def find_product(catalogue: Catalogue, name: str | None, size: str | None = None) -> Sheet | Problem:
    """A slug, title, name or alias. One that fits several products is refused, unless the size settles it."""
    if name is None:
        return Problem("product", "Product is required.", missing=True)
    return catalogue.sheets.get(name) or _by_name(catalogue, name, {"M": "stud", "N": "bar"}.get((size or "")[:1]))


@lru_cache(maxsize=256)
def _by_name(catalogue: Catalogue, name: str, kind: str | None) -> Sheet | Problem:
    words = _words(name)
    sheets = list(catalogue.sheets.values())
    # "Epcon C6" is one product's whole name and the start of two newer ones', whose capacities differ.
    loose = [sheet for sheet in sheets if words and any(words <= _words(text) for text in _names(sheet))]
    exact = [sheet for sheet in loose if any(words == _words(text) for text in _names(sheet))]
    by_title = [sheet for sheet in exact if words == _words(sheet.title) or name.lower() == sheet.slug]
    of_kind = [sheet for sheet in exact if sheet.kind == kind]
    if len(by_title) == 1:
        return by_title[0]
    if len(exact) == 1 and len(loose) == 1:
        return exact[0]
    if len(of_kind) == 1 and [sheet for sheet in loose if sheet.kind == kind] == of_kind:
        return of_kind[0]
    if loose:
        options = listed(f"{sheet.title} ({sheet.slug})" for sheet in loose)
        return Problem("product", f"Product {quoted(name)} could mean {options}. Give the full name.")
    return Problem(
        "product", f"Product {quoted(name)} is not in the catalogue, which has {listed(catalogue.sheets, 'and')}."
    )


def _names(sheet: Sheet) -> tuple[str, ...]:
    return (sheet.slug, sheet.title, sheet.name, *sheet.aliases)


def _words(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"[a-z]+|\d+", text.lower().replace("+", " plus "))) - _FILLER
