"""A schedule names a product by its words, so a firm's product must not answer to a shipped product's."""

import re

from catalogue.assessed_format.terms import Finding, ProductData, finding
from catalogue.fixture_files import read_catalogue

_PAGES = ("errata", "own")
"""Addresses under /catalogue/ that are not products."""
_FILLER = frozenset(["adhesive", "injection", "ramset", "series", "tm", "with"])


def words_of(name: str) -> frozenset[str]:
    """The words by which the engine finds a product."""
    return frozenset(re.findall(r"[a-z]+|\d+", name.lower().replace("+", " plus "))) - _FILLER


def clashes_with_shipped(data: ProductData) -> list[Finding]:
    if data["slug"] in _PAGES or not words_of(data["slug"]):
        return [finding("slug", f"cannot be “{data['slug']}”. Choose one that names the product.")]
    own_names = [("name", data["name"]), ("name", f"{data['maker']} {data['name']}"), ("slug", data["slug"])]
    for field, name in own_names:
        own = words_of(name)
        for sheet in read_catalogue().sheets.values():
            for shipped in map(words_of, (sheet.slug, sheet.title, sheet.name, *sheet.aliases)):
                # A longer name does no harm to a product of the other kind, as a size tells a stud from a bar.
                if (own and own <= shipped) or (shipped <= own and sheet.kind == data["kind"]):
                    cause = f"could be taken for the catalogue's {sheet.title} in a schedule. Choose other words."
                    return [finding(field, cause)]
    return []
