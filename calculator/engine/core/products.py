"""Finds the product and the size that a case names, as a schedule or a script spells it."""

import re
from functools import lru_cache

from calculator.engine.core.case import Case, Problem
from calculator.engine.core.display import listed
from calculator.engine.core.parsing import quoted
from catalogue.sheet import Catalogue, Sheet, Size

SIZE_PREFIXES = {"stud": "M", "bar": "N"}
_ELEMENT_BY_PREFIX = {prefix: element for element, prefix in SIZE_PREFIXES.items()}
_FILLER = frozenset({"ramset", "series", "injection", "adhesive", "with", "tm"})


def find_product(catalogue: Catalogue, name: str | None, size: str | None = None) -> Sheet | Problem:
    """A slug, title, name or alias. One that fits several products is refused, unless the size settles it."""
    if name is None:
        return Problem("product", "Product is required.", missing=True)
    element = _ELEMENT_BY_PREFIX.get(size[:1]) if size else None
    return catalogue.sheets.get(name) or _by_name(catalogue, name, element)


def products_for(catalogue: Catalogue, name: str, size: str | None) -> tuple[list[Sheet], list[Sheet]]:
    """Of the products for a stud or a bar, as the size says: those that the name could mean, and the rest."""
    element = _ELEMENT_BY_PREFIX.get(size[:1]) if size else None
    sheets = [sheet for sheet in catalogue.sheets.values() if element in (None, sheet.kind)]
    named = _could_mean(_words(name), sheets)
    return named, [sheet for sheet in sheets if all(sheet is not each for each in named)]


def find_size(sheet: Sheet, name: str | None) -> Size | None:
    if name is None:
        return None
    return sheet.sizes.get(name) or sheet.sizes.get(SIZE_PREFIXES[sheet.kind] + name)


def named_diameter(name: str | None) -> float:
    """Of a size such as M16 or N16, whether or not a product has it. 0 for none."""
    return float((name or "").lstrip("MN") or 0)


def size_problems(case: Case, sheet: Sheet) -> list[Problem]:
    """A wrong size is reported alone. One that is only missing may be explained by a misspelt key."""
    for problem in case.problems:
        if problem.field == "size":
            return [problem]
    if case.size is None:
        return problems_with(case, Problem("size", "Size is required.", missing=True))
    sizes = listed(sheet.sizes, "and")
    return [Problem("size", f"Size {case.size} is not on the data sheet of {sheet.title}, which has {sizes}.")]


def problems_with(case: Case, problem: Problem) -> list[Problem]:
    """Without a product and a size no limit is known, so only values that could not be read are named too."""
    if any(other.field == problem.field for other in case.problems):
        return list(case.problems)
    return [problem, *case.problems]


@lru_cache(maxsize=256)
def _by_name(catalogue: Catalogue, name: str, element: str | None) -> Sheet | Problem:
    words = _words(name)
    sheets = list(catalogue.sheets.values())
    # "Epcon C6" is one product's whole name and the start of two newer ones', whose capacities differ.
    loose = _could_mean(words, sheets)
    exact = [sheet for sheet in loose if any(words == _words(text) for text in _names(sheet))]
    by_title = [sheet for sheet in exact if words == _words(sheet.title) or name.lower() == sheet.slug]
    of_element = [sheet for sheet in exact if sheet.kind == element]
    if len(by_title) == 1:
        return by_title[0]
    if len(exact) == 1 and len(loose) == 1:
        return exact[0]
    if len(of_element) == 1 and [sheet for sheet in loose if sheet.kind == element] == of_element:
        return of_element[0]
    if loose:
        options = listed(f"{sheet.title} ({sheet.slug})" for sheet in loose)
        return Problem("product", f"Product {quoted(name)} could mean {options}. Give the full name.")
    return Problem(
        "product", f"Product {quoted(name)} is not in the catalogue, which has {listed(catalogue.sheets, 'and')}."
    )


def _could_mean(words: frozenset[str], sheets: list[Sheet]) -> list[Sheet]:
    return [sheet for sheet in sheets if words and any(words <= _words(text) for text in _names(sheet))]


def _names(sheet: Sheet) -> tuple[str, ...]:
    return (sheet.slug, sheet.title, sheet.name, *sheet.aliases)


def _words(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"[a-z]+|\d+", text.lower().replace("+", " plus "))) - _FILLER
