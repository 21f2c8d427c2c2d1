"""The catalogue."""

from django.http import HttpRequest
from ninja import Query, Router
from ninja.errors import HttpError
from ninja.pagination import paginate

from anchorsite.accounts.access import editor, signed_in
from calculator.api.paging import Paging
from calculator.api.schemas.operations import takes
from calculator.api.schemas.products import Product, ProductInFull
from calculator.engine import Json, quoted
from calculator.errors import RefusedError
from calculator.products import services
from calculator.products.descriptions import product_in_full, product_summary
from calculator.register.services.product_checks import sign_off_of
from catalogue.assessed_format import MAX_PRODUCT_BYTES
from catalogue.assessed_format import read_product as read_product_json
from catalogue.store import catalogue_for

router = Router(tags=["Products"])

_EXAMPLE = {
    "slug": "example-resin",
    "maker": "Example Fixings",
    "name": "Resin 100",
    "kind": "stud",
    "assessment": "Made-up values, not for design",
    "assessment_date": "2025-01-01",
    "drilling": "hammer",
    "steels": ["5.8"],
    "installation_factor": {"dry": 1.2},
    "sizes": [
        {"size": "M16", "hole": 18, "least_depth": 80, "greatest_depth": 320, "least_spacing": 80, "least_edge": 80}
    ],
    "temperature_ranges": [{"short_term": 40, "long_term": 24, "bond": {"M16": {"non_cracked": 10, "cracked": 5}}}],
}


@router.get("/products", response=list[Product], summary="List the products")
@paginate(Paging)
def list_products(request: HttpRequest) -> list[Json]:
    return [product_summary(sheet) for sheet in catalogue_for(signed_in(request).firm_id).sheets.values()]


@router.get("/products/{slug}", response=ProductInFull, summary="Read a product, with its tables, errata and parts")
def read_product(request: HttpRequest, slug: str) -> Json:
    return _in_full(signed_in(request).firm_id, slug)


@router.post(
    "/products",
    response={201: ProductInFull},
    summary="Add a product of the firm's own, or its next version",
    openapi_extra=takes({"type": "object", "description": "As a product's page exports it."}, {"Made up": _EXAMPLE}),
)
def add_product(
    request: HttpRequest,
    splitting_confirmed: bool = Query(False, description="The assessment's c_cr,sp is no larger than the method's."),
    doubts_acknowledged: bool = Query(False, description="The assessment really gives the values that are questioned."),
    based_on: int | None = Query(None, description="To make the next version: the number of the present one."),
) -> Json:
    """It arrives unchecked. An engineer checks it on its page."""
    user = editor(request)
    if request.content_type == "multipart/form-data":
        raise HttpError(415, "Send JSON as the body itself, not as a form.")
    reading = read_product_json(request.body)
    if reading.data is None:
        if not reading.problems[0].field:
            status = 413 if len(request.body) > MAX_PRODUCT_BYTES else 400
            raise HttpError(status, " ".join(map(str, reading.problems)))
        raise services.ProductRefusedError(reading.problems)
    given: Json = {
        "user": user,
        "raw": reading.data,
        "splitting_confirmed": splitting_confirmed,
        "acknowledged": [doubt.message for doubt in reading.doubts] if doubts_acknowledged else [],
    }
    slug = reading.data["slug"]
    try:
        if based_on is None:
            services.add_product(**given)
        elif services.get_version(user, slug).product.retired:
            raise RefusedError("This product is retired. Put it back in the catalogue first.")
        else:
            services.add_version(slug=slug, based_on=based_on, **given)
    except services.DoubtsError as doubts:
        message = f"{doubts} If the assessment says so, send it again with doubts_acknowledged=true."
        raise RefusedError(message, field="doubts_acknowledged") from None
    return _in_full(user.firm_id, slug)


def _in_full(firm_id: int, slug: str) -> Json:
    sheet = catalogue_for(firm_id).sheets.get(slug)
    if sheet is None:
        raise HttpError(404, f"No product has the slug {quoted(slug)}.")
    if not sheet.assessment:
        return product_in_full(sheet)
    signed = sign_off_of(firm_id, slug, sheet.firm_version)
    sign_off = {
        "entered_by": signed.entered_by,
        "checked_by": signed.checked_by or None,
        "confirmed_alone": signed.confirmed_alone,
    }
    return product_in_full(sheet) | {"sign_off": sign_off}
