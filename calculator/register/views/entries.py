"""One entry: its stored result, details, revisions and history."""

from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path

from anchorsite.accounts.access import editor, signed_in
from calculator.details import DETAILS
from calculator.engine import PASS, Report, read_case
from calculator.errors import RefusedError
from calculator.models import Action, Entry, Revision, State
from calculator.register.forms.entries import EntryDetailsForm, add_refusal, as_saved
from calculator.register.services import materials
from calculator.register.services.access import get_entry
from calculator.register.services.cautions import check_again
from calculator.register.services.comparing import compare_revisions
from calculator.register.services.entries import save_entry
from calculator.register.services.history import edit_conflict, editors_of
from calculator.register.services.lower_method import fails_by_standard
from calculator.register.services.notices import low_quantity_warning, similar_mark_notice
from calculator.register.services.product_checks import ProductSignOff, sign_off_of
from calculator.register.services.sheets import country_warning
from calculator.register.services.site_flags import site_flags
from calculator.register.services.standing import revision_standing
from calculator.register.services.summaries import present_editions
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for

_STEPS = (Action.SUBMITTED, Action.SENT_BACK, Action.ISSUED)


def entry_page(request: HttpRequest, entry_id: int) -> HttpResponse:
    entry = get_entry(signed_in(request), entry_id)
    if request.method != "POST":
        return _page(request, entry, EntryDetailsForm(entry=entry))
    user = editor(request)
    form = EntryDetailsForm(request.POST, entry=entry)
    if form.is_valid():
        typed = {name: form.cleaned_data[name] for name in (*DETAILS, "version")}
        if "reason" in request.POST and "reason" in form.fields:
            typed["reason"] = form.cleaned_data["reason"]
        case = read_case(entry.current_revision.case | {"mark": typed.pop("mark")})
        try:
            saved = save_entry(user=user, project=entry.project, case=case, entry=entry, **typed)
        except RefusedError as refusal:
            entry = get_entry(user, entry_id)
            if entry.version == typed["version"]:
                add_refusal(form, refusal)
            else:
                form.merge_with(as_saved(entry), str(edit_conflict(entry)), version=entry.version)
        else:
            done = f"Saved in revision {saved.revision_number}, as a draft."
            messages.success(request, "Nothing was changed." if saved.version == entry.version else done)
            return redirect(saved)
    return _page(request, entry, form)


def _page(request: HttpRequest, entry: Entry, form: EntryDetailsForm) -> HttpResponse:
    user = signed_in(request)
    catalogue = catalogue_for(user.firm_id)
    revision = entry.current_revision
    report = revision.report
    events = list(entry.events.select_related("user").order_by("-id"))
    last_step = next(event for event in events if event.action in _STEPS or event is events[-1])
    present = check_again(entry, catalogue)
    context = {
        "entry": entry,
        "project": entry.project,
        "revision": revision,
        "report": report,
        "form": form,
        "can_change": user.can_edit and not entry.project.archived,
        "is_own_work": user.pk in editors_of([entry.pk])[entry.pk],
        "is_of_other_edition": entry.edition not in present_editions(catalogue),
        "country_warning": country_warning(report, entry.project.country),
        "no_longer_passes": entry.verdict == PASS and present.verdict != PASS,
        "missing_cautions": present.missing_cautions,
        "fails_by_standard": entry.verdict == PASS and fails_by_standard([*report["warnings"], *present.warnings]),
        "product_sign_off": _product_sign_off(report, user.firm_id),
        "similar_mark_notice": similar_mark_notice(entry),
        "low_quantity_warning": low_quantity_warning(entry),
        "sent_back": last_step if last_step.action == Action.SENT_BACK else None,
        "revisions": _revisions(entry).defer("case", "result"),
        "events": events,
        "variations": entry.variations.defer("result", "photo", "pdf", "sheet_pdf").order_by("number")
        if entry.project.has_site_work
        else (),
        "flags": site_flags(entry.project).get(entry.pk),
        **_for_site(revision, catalogue),
    }
    return render(request, "entries/entry.html", context)


def _product_sign_off(report: Report, firm_id: int | None) -> ProductSignOff | None:
    """Of the version of a firm's product that the result used."""
    used = report["firm_product"]
    if used is None:
        return None
    return sign_off_of(firm_id, used["data"]["slug"], used["version"], data=used["data"])


def _for_site(revision: Revision, catalogue: Catalogue) -> dict[str, Any]:
    """Warnings on the current revision and on the issue that it is to replace, and the parts if it is a sound pass."""
    report = revision.report
    standing = revision_standing(revision, catalogue)
    context: dict[str, Any] = {"estimate": materials.ESTIMATE}
    # The page's verdict already says that a draft has no load.
    if revision.state == State.ISSUED or report["shown_verdict"] == PASS:
        context["standing"] = standing
    if revision.state != State.ISSUED:
        issue = revision.entry.revisions.filter(state=State.ISSUED).defer("pdf").order_by("-number").first()
        context["issue"] = issue
        context["issue_standing"] = issue and revision_standing(issue, catalogue)
    if report["verdict"] == PASS and not standing.fault:
        holes = materials.Holes(report, revision.details["quantity"])
        context["items"] = materials.items_to_order([holes], catalogue, revision.entry.project.country)
    return context


def compare(request: HttpRequest, entry_id: int) -> HttpResponse:
    entry = get_entry(signed_in(request), entry_id)
    numbers = {str(number): number for number in range(entry.revision_number, 0, -1)}
    defaults = {"old": max(entry.revision_number - 1, 1), "new": entry.revision_number}
    asked = [request.GET.get(side, str(number)) for side, number in defaults.items()]
    if not all(number in numbers for number in asked):
        raise Http404("This entry has no such revision.")
    old, new = (_revisions(entry).get(number=numbers[number]) for number in asked)
    sections = compare_revisions(old, new)
    context = {
        "entry": entry,
        "project": entry.project,
        "numbers": numbers.values(),
        "old": old,
        "new": new,
        "sections": sections,
        "differences": sum(line.differs for lines in sections.values() for line in lines),
    }
    return render(request, "entries/compare.html", context)


def _revisions(entry: Entry) -> QuerySet[Revision]:
    return entry.revisions.select_related("designer", "checker").defer("pdf").order_by("-number")


urlpatterns = [
    path("entries/<int:entry_id>/", entry_page, name="entry"),
    path("entries/<int:entry_id>/compare/", compare, name="entry_compare"),
]
