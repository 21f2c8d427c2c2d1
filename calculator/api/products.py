"""The catalogue."""

from django.http import HttpRequest
from ninja import Router
from ninja.errors import HttpError
from ninja.pagination import paginate

from anchorsite.accounts.access import signed_in
from calculator.api.paging import Paging
from calculator.api.schemas.products import Product, ProductInFull
from calculator.engine import Json, quoted
from calculator.products.descriptions import product_in_full, product_summary
from catalogue.store import catalogue_for

router = Router(tags=["Products"])


@router.get("/products", response=list[Product], summary="List the products")
@paginate(Paging)
def list_products(request: HttpRequest) -> list[Json]:
    return [product_summary(sheet) for sheet in catalogue_for(signed_in(request).firm_id).sheets.values()]


@router.get("/products/{slug}", response=ProductInFull, summary="Read a product, with its tables, errata and parts")
def read_product(request: HttpRequest, slug: str) -> Json:
    sheet = catalogue_for(signed_in(request).firm_id).sheets.get(slug)
    if sheet is None:
        raise HttpError(404, f"No product has the slug {quoted(slug)}.")
    return product_in_full(sheet)
