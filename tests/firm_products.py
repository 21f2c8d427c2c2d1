"""Gives a firm a made-up product of its own."""

import json
from pathlib import Path

from calculator.products import services
from catalogue.assessed_format import read_product

PRODUCTS = Path(__file__).parent / "data" / "files" / "products"


def product_data(file="example-epoxy", **changes):
    """A fresh copy of example-epoxy or example-hybrid-bar."""
    return json.loads((PRODUCTS / f"{file}.json").read_text("utf-8")) | changes


def add_product(user, data=None, *, checked_by=None, pdf=None):
    """Adds the product, or its next version, with any doubts acknowledged. Returns the ProductVersion.

    It is checked if ``checked_by`` is given. If that is the same user, who must be the firm's only engineer, it is
    confirmed alone.
    """
    data = data or product_data()
    doubts = [doubt.message for doubt in read_product(data).doubts]
    given = {"user": user, "raw": data, "splitting_confirmed": True, "acknowledged": doubts, "pdf": pdf}
    if latest := services.latest_versions(user).filter(product__slug=data["slug"]).first():
        version = services.add_version(slug=data["slug"], based_on=latest.number, **given)
    else:
        version = services.add_product(**given)
    return check_product(checked_by, version) if checked_by else version


def check_product(user, version):
    alone = user == version.entered_by
    return services.check_version(user=user, slug=version.product.slug, number=version.number, alone=alone)


def with_bond_scaled(data, factor):
    """The same product with every bond stress multiplied, as a new version might be."""
    changed = json.loads(json.dumps(data))
    for temperature_range in changed["temperature_ranges"]:
        for stresses in temperature_range["bond"].values():
            stresses.update({key: round(stress * factor, 2) for key, stress in stresses.items()})
    return changed
