"""Seeds the catalogue's models from the fixtures, and hands out the sheets that they hold."""

from collections import defaultdict
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from types import MappingProxyType
from typing import Any

from django.db import connection, transaction

from catalogue.assessed import assessed_sheet
from catalogue.fixture_files import FIXTURES, fixtures_version, read_products, read_studs
from catalogue.models import Edition, Erratum, FactorTable, Part, Product, ProductVersion, Size
from catalogue.records import Record, build_catalogue
from catalogue.sheet import Catalogue, Sheet

_CHILDREN: dict[str, Any] = {"sizes": Size, "tables": FactorTable, "parts": Part, "errata": Erratum}
# Every keystroke in the wizard asks this, and building it as a queryset would take a tenth of the answer's time.
_LATEST_VERSIONS = """
    SELECT version.digest, version.number, product.retired
    FROM catalogue_firmproduct product
    JOIN catalogue_productversion version ON version.product_id = product.id AND version.number = product.latest_number
    WHERE product.firm_id = %s
    ORDER BY product.id
"""


def catalogue_for(firm_id: int | None) -> Catalogue:
    """The products that a firm designs with. A view or a service gets it once, and passes it to all that it calls.

    Every firm has the shipped products, and so has a command that runs for no firm. A firm also has the latest
    version of each of its own that is not retired. The one query names those by their content, so no process can hold
    a stale one.
    """
    if firm_id is None:
        return shipped_catalogue()
    with connection.cursor() as cursor:
        cursor.execute(_LATEST_VERSIONS, [firm_id])
        own = tuple(cursor.fetchall())
    return _with_own(shipped_catalogue(), own) if own else shipped_catalogue()


@lru_cache(maxsize=64)
def _with_own(shipped: Catalogue, own: tuple[tuple[str, int, bool], ...]) -> Catalogue:
    in_use = [_own_sheet(digest, number) for digest, number, is_retired in own if not is_retired]
    retired = [_own_sheet(digest, number) for digest, number, is_retired in own if is_retired]
    return replace(shipped.with_sheets(in_use), retired=MappingProxyType({sheet.slug: sheet for sheet in retired}))


@lru_cache(maxsize=1024)
def _own_sheet(digest: str, number: int) -> Sheet:
    data = ProductVersion.objects.filter(digest=digest).values_list("data", flat=True)[0]
    return assessed_sheet(data, version=number)


@cache
def shipped_catalogue() -> Catalogue:
    """The catalogue of this program's fixtures, read once in a process."""
    return seed_and_read(FIXTURES)


def seed_and_read(folder: Path) -> Catalogue:
    version = fixtures_version(folder)
    # Servers that start together take turns at the one Edition row, so none reads a half-seeded catalogue.
    with transaction.atomic():
        edition, _ = Edition.objects.select_for_update().get_or_create(pk=1)
        if edition.version != version:
            _reseed(folder)
            edition.version = version
            edition.save()
        return _read(version)


def _reseed(folder: Path) -> None:
    Product.objects.all().delete()
    Part.objects.all().delete()
    Part.objects.bulk_create(Part(**stud) for stud in read_studs(folder))
    for record in read_products(folder):
        children = {name: record.pop(name) for name in _CHILDREN}
        product = Product.objects.create(**record)
        for name, model in _CHILDREN.items():
            model.objects.bulk_create(model(product=product, **child) for child in children[name])


def _read(version: str) -> Catalogue:
    children: defaultdict[tuple[int | None, str], list[Record]] = defaultdict(list)
    for name, model in _CHILDREN.items():
        for row in model.objects.order_by("id").values():
            del row["id"]
            children[row.pop("product_id"), name].append(row)
    products = []
    for stored in Product.objects.order_by("id").values():
        record: Record = dict(stored)
        product_id = record.pop("id")
        products.append(record | {name: children[product_id, name] for name in _CHILDREN})
    return build_catalogue(version=version, products=products, studs=children[None, "parts"])
