"""Checks cases and selects anchors. Nothing is stored."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from ninja import Query, Router
from ninja.errors import HttpError

from anchorsite.accounts.access import signed_in
from calculator import engine
from calculator.api.reading import Limits, read_row, read_rows
from calculator.api.schemas import results
from calculator.api.schemas.cases import ANY_CASE, ANY_SEARCH, EXAMPLES, SELECT_EXAMPLES
from calculator.api.schemas.operations import BRIEF, PDF, one_or_many, takes
from calculator.downloads import download
from calculator.engine import FILTERS, PASS
from calculator.files.own_products import take_carried
from calculator.files.rows import Row
from calculator.printing import print_document
from calculator.register.services.sheets import case_document
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for

CHECK_LIMITS = Limits(cases=1000, load_cases=10_000)
SELECT_LIMITS = Limits(cases=100, load_cases=1000)
MAX_ZONE_SEARCH = 50_000
"""Eighty for each anchor of a plate under each load case, and eighty for a row."""

router = Router(tags=["Check and select"])


@router.post(
    "/check",
    response=results.Result | list[results.Result],
    summary="Check one case, or a list",
    description=f"A bad value or an unknown key gives that case the verdict `refused`. {CHECK_LIMITS}",
    openapi_extra=takes(one_or_many(ANY_CASE, CHECK_LIMITS.cases), EXAMPLES | {"List": list(EXAMPLES.values())}),
)
def check(
    request: HttpRequest,
    working: bool = Query(False, description="Add the working, and all else that a sheet shows."),
    site: bool = Query(False, description="Add to each pass how far its holes may move, and its proof load."),
) -> HttpResponse:
    rows, is_list = read_rows(request, CHECK_LIMITS)
    catalogue = _catalogue_for(request, rows)
    as_json = engine.report if working else engine.summary
    if not site:
        return _answer([as_json(engine.check(row.case(), catalogue)) for row in rows], is_list)
    checked = [engine.check(row.case(), catalogue) for row in rows]
    size = sum(engine.zone_search_size(result) for result in checked if result.verdict == PASS)
    if size > MAX_ZONE_SEARCH:
        raise HttpError(
            413,
            f"Moving these holes would take up to {size:,} checks of a load case, and the limit is "
            f"{MAX_ZONE_SEARCH:,} in one request. Send fewer cases, or use calc --site.",
        )
    return _answer([{**as_json(result), **engine.site_summary(result, catalogue)} for result in checked], is_list)


@router.post(
    "/check/pdf",
    summary="Print one case's calculation sheet",
    description="It is marked as a draft. The `Anchorsite-Verdict` header gives the verdict.",
    openapi_extra=takes(ANY_CASE, EXAMPLES) | PDF,
)
def check_pdf(request: HttpRequest, brief: bool = BRIEF) -> HttpResponse:
    row = read_row(request)
    user = signed_in(request)
    catalogue = _catalogue_for(request, [row])
    result = engine.check(row.case(), catalogue)
    details = {name: value for name, value in row.details.items() if value is not None}
    pdf = print_document(case_document(result, catalogue=catalogue, user=user, details=details, brief=brief))
    response = download(pdf, result.case.mark or "Anchor calculation", "pdf", "application/pdf")
    response["Anchorsite-Verdict"] = result.verdict
    return response


@router.post(
    "/select",
    response=results.Selection | list[results.Selection],
    summary="List the anchors that pass, for one case or a list",
    description=f"A product, size, steel or depth that the case gives is kept. {SELECT_LIMITS}",
    openapi_extra=takes(one_or_many(ANY_SEARCH, SELECT_LIMITS.cases), SELECT_EXAMPLES),
)
def select(request: HttpRequest) -> HttpResponse:
    rows, is_list = read_rows(request, SELECT_LIMITS, extra_keys=FILTERS)
    catalogue = _catalogue_for(request, rows)
    return _answer([engine.select_filtered(row.case(), row.extras, catalogue).as_json() for row in rows], is_list)


def _catalogue_for(request: HttpRequest, rows: list[Row]) -> Catalogue:
    """The firm's. A case from a sheet's attachment is refused unless the product that it carries is the firm's too."""
    catalogue = catalogue_for(signed_in(request).firm_id)
    for row in rows:
        take_carried(row, catalogue)
    return catalogue


def _answer(answers: list[object], is_list: bool) -> HttpResponse:
    """Sent as the engine made it. Passing it through the response's schema would drop or add keys."""
    return JsonResponse(answers if is_list else answers[0], safe=False)
