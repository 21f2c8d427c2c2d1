"""One variation: its stored result, sign-off and documents."""

from collections.abc import Callable

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_POST, require_safe

from anchorsite.accounts.access import editor, signed_in
from anchorsite.web.long_requests import run_in_helper
from calculator.downloads import download
from calculator.engine import PASS
from calculator.errors import RefusedError
from calculator.files.attachments import MEDIA_TYPES
from calculator.models import Action, Variation
from calculator.printing import PrintingUnavailableError
from calculator.register.services.standing import revision_standing
from calculator.site_work.services import instructions, variation_signoff
from calculator.site_work.services.access import get_variation, variations_of
from calculator.site_work.services.variation_standing import variation_standing
from calculator.site_work.services.variations import fixes_for, withdraw_variation
from calculator.site_work.views.comparison import beside_design
from catalogue.store import catalogue_for

_DONE = {
    "submit": "Submitted {} for checking.",
    "check": "Marked {} as checked.",
    "send_back": "Sent {} back to draft.",
    "issue": "Issued {}.",
    "withdraw": "Withdrew {}.",
}


@require_safe
def variation_page(request: HttpRequest, variation_id: int) -> HttpResponse:
    user = signed_in(request)
    variation = get_variation(user, variation_id)
    entry = variation.entry
    catalogue = catalogue_for(user.firm_id)
    is_failing = variation.is_open and variation.verdict != PASS
    if is_failing:
        run_in_helper(request)
    events = list(variation.events.select_related("user").order_by("-id"))
    context = {
        "variation": variation,
        "entry": entry,
        "project": entry.project,
        "can_change": user.can_edit and not entry.project.archived and not variation.ending,
        "is_own_work": variation_signoff.has_worked_on(user, variation),
        "own_standing": variation_standing(variation, catalogue),
        "standing": revision_standing(variation.revision, catalogue),
        "replacement": variations_of(entry)
        .filter(replaces=variation)
        .exclude(ending=Variation.Ending.WITHDRAWN)
        .last(),
        "plan": instructions.plan_of(variation),
        "fixes": fixes_for(variation) if is_failing else [],
        "events": events,
        "sent_back": events[0] if events[0].action == Action.SENT_BACK else None,
    }
    return render(request, "site/variation.html", context | beside_design(variation.revision.report, variation.report))


@require_POST
def act(request: HttpRequest, variation_id: int) -> HttpResponse:
    user = editor(request)
    variation = get_variation(user, variation_id)
    action, version, comment = (request.POST.get(name, "") for name in ("action", "version", "comment"))
    if action not in _DONE or not (version.isascii() and version.isdigit() and len(version) < 10):
        raise BadRequest(f"Give the variation's version, and one of the actions {', '.join(_DONE)}.")
    services: dict[str, tuple[Callable[..., None], dict[str, object]]] = {
        "submit": (variation_signoff.submit, {}),
        "check": (variation_signoff.check, {}),
        "send_back": (variation_signoff.send_back, {"comment": comment}),
        "issue": (variation_signoff.issue, {"alone": "alone" in request.POST}),
        "withdraw": (withdraw_variation, {"reason": comment}),
    }
    service, arguments = services[action]
    try:
        service(user=user, variation=variation, version=int(version), **arguments)
    except (RefusedError, PrintingUnavailableError) as refusal:
        typed = f" You wrote: {comment[:4000]}" if comment.strip() else ""
        messages.error(request, f"Nothing was done. {refusal}{typed}")
    else:
        messages.success(request, _DONE[action].format(str(variation).lower()))
    return redirect(variation)


def instruction_response(variation: Variation) -> HttpResponse:
    name = instructions.file_name(variation, "site instruction")
    return download(instructions.instruction_pdf(variation), name, "pdf", "application/pdf")


def calculation_response(variation: Variation) -> HttpResponse:
    name = instructions.file_name(variation, "calculation")
    return download(instructions.calculation_pdf(variation), name, "pdf", "application/pdf")


def photo_response(variation: Variation) -> HttpResponse:
    """As the type that its content showed, and never as a page of the site."""
    if not variation.photo_name:
        raise Http404("This variation has no photo.")
    stem, _, extension = variation.photo_name.rpartition(".")
    response = download(bytes(variation.photo or b""), stem, extension, MEDIA_TYPES[extension])
    response["Content-Security-Policy"] = "default-src 'none'; sandbox"
    response["Cache-Control"] = "no-store"
    return response


@require_safe
def document(request: HttpRequest, variation_id: int, respond: Callable[[Variation], HttpResponse]) -> HttpResponse:
    variation = get_variation(signed_in(request), variation_id)
    try:
        return respond(variation)
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect(variation)


_AT = "variations/<int:variation_id>/"
urlpatterns = [
    path(_AT, variation_page, name="variation"),
    path(f"{_AT}actions/", act, name="variation_actions"),
    path(f"{_AT}instruction.pdf", document, {"respond": instruction_response}, name="site_instruction"),
    path(f"{_AT}calculation.pdf", document, {"respond": calculation_response}, name="variation_calculation"),
    path(f"{_AT}photo/", document, {"respond": photo_response}, name="variation_photo"),
]
