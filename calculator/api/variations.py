"""As-built variations. Like revisions, they are checked and issued on their own pages."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from ninja import Query, Router
from ninja.pagination import paginate

from anchorsite.accounts.access import editor, signed_in
from calculator.api.paging import Paging
from calculator.api.reading import read_body
from calculator.api.schemas import site_work as shapes
from calculator.api.schemas.operations import PDF, takes
from calculator.models import Variation
from calculator.register.services.access import get_entry
from calculator.site_work.services.access import get_variation, variations_of
from calculator.site_work.services.variations import Typed, add_variation, change_variation, withdraw_variation
from calculator.site_work.views.variations import calculation_response, instruction_response, photo_response

router = Router(tags=["Variations"])

_OF_ENTRY = "/entries/{int:entry_id}/variations"
_ONE = "/variations/{int:variation_id}"
_PICTURE = {kind: {"schema": {"type": "string", "format": "binary"}} for kind in ("image/png", "image/jpeg")}
_EXAMPLE = {"location": "Post 12", "site_reference": "RFI 7", "differences": {"moves": [{"anchor": 1, "y": 30}]}}


@router.get(_OF_ENTRY, response=list[shapes.Variation], summary="List an entry's variations")
@paginate(Paging)
def list_variations(request: HttpRequest, entry_id: int) -> QuerySet[Variation]:
    return variations_of(get_entry(signed_in(request), entry_id))


@router.post(
    _OF_ENTRY,
    response={201: shapes.VariationInFull},
    summary="Record a variation",
    openapi_extra=takes(shapes.NewVariation, {"Moved hole": _EXAMPLE}),
)
def create_variation(request: HttpRequest, entry_id: int) -> Variation:
    """It is checked against the entry's latest issue. One that fails or is refused is saved too, with that verdict."""
    user = editor(request)
    entry = get_entry(user, entry_id)
    body = read_body(request, shapes.NewVariation)
    replaces = None if body.replaces is None else get_variation(user, body.replaces)
    return add_variation(
        user=user, entry=entry, typed=Typed(**body.model_dump(exclude={"replaces"})), replaces=replaces
    )


@router.get(_ONE, response=shapes.VariationInFull, summary="Read a variation, with its result")
def read_variation(request: HttpRequest, variation_id: int) -> Variation:
    return get_variation(signed_in(request), variation_id)


@router.patch(
    _ONE,
    response=shapes.VariationInFull,
    summary="Change a variation",
    openapi_extra=takes(shapes.VariationChange, {"Depth": {"version": 1, "differences": {"depth": 100}}}),
)
def edit_variation(request: HttpRequest, variation_id: int) -> Variation:
    """It goes back to draft. An issued one cannot be changed: record another that replaces it."""
    user = editor(request)
    variation = get_variation(user, variation_id)
    body = read_body(request, shapes.VariationChange)
    typed = _as_stored(variation, **body.model_dump(exclude_none=True, exclude={"version"}))
    return change_variation(user=user, variation=variation, typed=typed, version=body.version)


@router.post(
    f"{_ONE}/withdrawal",
    response=shapes.Variation,
    summary="Withdraw a variation",
    openapi_extra=takes(shapes.Withdrawal, {"Withdrawal": {"version": 1, "reason": "Built as designed after all."}}),
)
def create_withdrawal(request: HttpRequest, variation_id: int) -> Variation:
    user = editor(request)
    variation = get_variation(user, variation_id)
    withdraw_variation(user=user, variation=variation, **read_body(request, shapes.Withdrawal).model_dump())
    return get_variation(user, variation_id)


@router.post(
    f"{_ONE}/photo",
    response=shapes.Variation,
    summary="Set a variation's photo",
    openapi_extra={"requestBody": {"required": True, "content": _PICTURE}},
)
def set_photo(
    request: HttpRequest,
    variation_id: int,
    name: str = Query(..., max_length=2000),
    version: int = Query(..., description="The variation's version that you read."),
) -> Variation:
    """The body is the PNG or JPEG itself. This is an edit of the variation."""
    user = editor(request)
    variation = get_variation(user, variation_id)
    typed = _as_stored(variation, photo=(name, request.body))
    return change_variation(user=user, variation=variation, typed=typed, version=version)


@router.get(
    f"{_ONE}/photo", summary="Get a variation's photo", openapi_extra={"responses": {200: {"content": _PICTURE}}}
)
def read_photo(request: HttpRequest, variation_id: int) -> HttpResponse:
    return photo_response(get_variation(signed_in(request), variation_id))


@router.get(f"{_ONE}/instruction", summary="Get a variation's site instruction", openapi_extra=PDF)
def variation_instruction(request: HttpRequest, variation_id: int) -> HttpResponse:
    """Only a pass has one. An issued variation gives the very bytes that were issued."""
    return instruction_response(get_variation(signed_in(request), variation_id))


@router.get(f"{_ONE}/pdf", summary="Get a variation's calculation", openapi_extra=PDF)
def variation_pdf(request: HttpRequest, variation_id: int) -> HttpResponse:
    return calculation_response(get_variation(signed_in(request), variation_id))


def _as_stored(variation: Variation, **changes: Any) -> Typed:
    names = ("location", "site_reference", "instruction", "differences", "revision_number")
    return Typed(**({name: getattr(variation, name) for name in names} | changes))
