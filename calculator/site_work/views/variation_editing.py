"""The form that records, edits or revises a variation, and its results as one types."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_http_methods, require_POST

from anchorsite.accounts.access import editor
from anchorsite.web.long_requests import run_in_helper
from calculator.engine import FEW_LOADS, PASS, load_count
from calculator.errors import EditConflictError, RefusedError
from calculator.models import Entry, Variation
from calculator.register.forms.entries import add_refusal
from calculator.register.services.access import get_entry
from calculator.register.services.standing import revision_standing
from calculator.site_work.forms.variations import VariationForm, with_fix
from calculator.site_work.services.access import get_variation, required_issue
from calculator.site_work.services.variations import IssuedDesign, add_variation, change_variation
from calculator.site_work.views.comparison import trial_context
from catalogue.store import catalogue_for


@require_http_methods(["GET", "HEAD", "POST"])
def new_variation(request: HttpRequest, entry_id: int) -> HttpResponse:
    return _form_page(request, get_entry(editor(request), entry_id), None)


@require_http_methods(["GET", "HEAD", "POST"])
def edit_variation(request: HttpRequest, variation_id: int) -> HttpResponse:
    """An issued variation is not changed: this starts the one that is to replace it."""
    variation = get_variation(editor(request), variation_id)
    if variation.ending and request.method != "POST":
        return redirect(variation)
    return _form_page(request, variation.entry, variation)


@require_POST
def live_results(request: HttpRequest, entry_id: int) -> HttpResponse:
    entry = get_entry(editor(request), entry_id)
    try:
        design = IssuedDesign.of(required_issue(entry))
    except RefusedError as refusal:
        return render(request, "site/_trial.html", {"problem": str(refusal)})
    if load_count(design.result.case) > FEW_LOADS:
        run_in_helper(request, page=request.POST.get("form_id", ""))
    form = VariationForm(request.POST, design=design, start=None)
    if form["revision"].value() != str(design.revision.number):
        problem = f"Revision {design.revision.number} has just been issued. Press Check to go on with that one."
        return render(request, "site/_trial.html", {"problem": problem})
    return render(request, "site/_trial.html", _results(request, form, design, may_hand_over=True))


def _form_page(request: HttpRequest, entry: Entry, start: Variation | None) -> HttpResponse:
    try:
        design = IssuedDesign.of(required_issue(entry))
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect(entry)
    theirs = None
    if request.method != "POST":
        form = VariationForm(design=design, start=start)
    elif "apply" in request.POST:
        form = VariationForm(with_fix(request.POST), design=design, start=start)
    else:
        form = VariationForm(request.POST, request.FILES, design=design, start=start)
    is_saving = request.method == "POST" and not request.POST.keys() & {"apply", "check"}
    if not is_saving:
        form.fields["location"].required = False
    elif form.is_valid():
        try:
            saved = _save(request, entry, start, form)
        except RefusedError as refusal:
            add_refusal(form, refusal)
            theirs = start if isinstance(refusal, EditConflictError) else None
        else:
            messages.success(
                request,
                f"Saved {str(saved).lower()}, as a draft." if saved.state == "draft" else "Nothing was changed.",
            )
            return redirect(saved)
    if form.is_bound:
        # The page now shows the latest issue, and anything that a colleague saved.
        seen = {"revision": design.revision.number} | ({"version": theirs.version} if theirs else {})
        form.data = {**{name: form.data.get(name) for name in form.fields}, **seen}
    context = {
        "entry": entry,
        "project": entry.project,
        "design": design,
        "standing": revision_standing(design.revision, catalogue_for(entry.project.firm_id)),
        "start": start,
        "theirs": theirs,
        "form": form,
        "has_lost_photo": "photo" in request.FILES,
    }
    return render(request, "site/variation_form.html", context | _results(request, form, design, may_hand_over=False))


def _save(request: HttpRequest, entry: Entry, start: Variation | None, form: VariationForm) -> Variation:
    user = editor(request)
    version = form.cleaned_data["version"] or 0
    if start is None:
        return add_variation(user=user, entry=entry, typed=form.typed())
    # One that was issued after this form was opened is a conflict first, and only then a variation to replace.
    if start.is_open or start.version != version:
        return change_variation(user=user, variation=start, typed=form.typed(), version=version)
    return add_variation(user=user, entry=entry, typed=form.typed(), replaces=start)


def _results(request: HttpRequest, form: VariationForm, design: IssuedDesign, *, may_hand_over: bool) -> dict[str, Any]:
    try:
        trial = design.varied(form.differences())
    except RefusedError as refusal:
        return {"problem": str(refusal)}
    if may_hand_over and trial.built.result.verdict != PASS:
        run_in_helper(request, page=request.POST.get("form_id", ""))
    return trial_context(trial, with_fixes=True)


urlpatterns = [
    path("entries/<int:entry_id>/variations/new/", new_variation, name="variation_new"),
    path("entries/<int:entry_id>/variations/live/", live_results, name="variation_live"),
    path("variations/<int:variation_id>/edit/", edit_variation, name="variation_edit"),
]
