"""The catalogue."""

from django.http import HttpRequest
from ninja import Router
from ninja.errors import HttpError
from ninja.pagination import paginate

from calculator.api.paging import Paging
from calculator.api.schemas.products import Product, ProductInFull
from calculator.engine.core.lines import Json
from calculator.engine.core.parsing import quoted
from calculator.products.descriptions import product_in_full, product_summary
from catalogue.store import load_catalogue

router = Router(tags=["Products"])


@router.get("/products", response=list[Product], summary="List the products")
@paginate(Paging)
def list_products(request: HttpRequest) -> list[Json]:
    return [product_summary(sheet) for sheet in load_catalogue().sheets.values()]


@router.get("/products/{slug}", response=ProductInFull, summary="Read a product, with its tables, errata and parts")
def read_product(request: HttpRequest, slug: str) -> Json:
    sheet = load_catalogue().sheets.get(slug)
    if sheet is None:
        raise HttpError(404, f"No product has the slug {quoted(slug)}.")
    return product_in_full(sheet)
