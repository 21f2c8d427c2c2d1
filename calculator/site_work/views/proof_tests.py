"""An entry's proof tests: what is required, the results, their corrections, and the engineer's findings."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_http_methods, require_safe

from anchorsite.accounts.access import editor, signed_in
from calculator.downloads import download
from calculator.errors import EditConflictError, RefusedError
from calculator.models import Entry, ProofTest
from calculator.register.forms.entries import add_refusal
from calculator.register.services.access import get_entry
from calculator.register.services.local_time import date_in
from calculator.register.services.standing import revision_standing
from calculator.site_work.forms.proof_tests import CorrectionForm, FindingForm, PlanForm, ResultForm
from calculator.site_work.services import proof_plans, proof_tests
from calculator.site_work.services.access import get_test, latest_issue, variations_of
from calculator.site_work.services.built_anchors import rearranged
from calculator.site_work.services.progress import entry_progress
from calculator.site_work.services.site_documents import blank_form_pdf
from catalogue.store import catalogue_for

RESULTS_ON_A_PAGE = 100
_GET_OR_POST = require_http_methods(["GET", "HEAD", "POST"])


def _context(request: HttpRequest, entry: Entry) -> dict[str, Any]:
    progress = entry_progress(entry)
    return {
        "entry": entry,
        "project": entry.project,
        "progress": progress,
        "requirement": progress.requirement,
        "can_change": signed_in(request).can_edit and not entry.project.archived,
    }


@_GET_OR_POST
def tests_page(request: HttpRequest, entry_id: int) -> HttpResponse:
    user = editor(request) if request.method == "POST" else signed_in(request)
    entry = get_entry(user, entry_id)
    is_review = "review" in request.POST
    form = ResultForm(
        request.POST if request.method == "POST" and not is_review else None, initial=_as_last_time(entry)
    )
    review = FindingForm(request.POST if is_review else None)
    if form.is_valid():
        try:
            test = proof_tests.record_test(user=user, entry=entry, given=form.result())
        except RefusedError as refusal:
            form.show_refusal(refusal)
        else:
            _say_what_followed(request, get_entry(user, entry_id), test)
            return redirect("entry_tests", entry_id)
    if review.is_valid() and _record_finding(request, entry, None, review):
        return redirect("entry_tests", entry_id)
    context = _context(request, entry)
    issue = latest_issue(entry)
    context |= {
        "form": form,
        "review": review,
        "issue": issue,
        "standing": issue and revision_standing(issue, catalogue_for(user.firm_id)),
        "page": Paginator(context["progress"].lines[::-1], RESULTS_ON_A_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "site/tests.html", context)


def _as_last_time(entry: Entry) -> dict[str, str]:
    """A day's tests share a tester, a gauge and a batch. What is read off each anchor is never filled in."""
    today = date_in(entry.project)
    last = entry.proof_tests.filter(corrects=None).order_by("pk").last()
    if last is None or date_in(entry.project, last.recorded_at) != today or last.source:
        return {"date": today.isoformat()}
    return {"date": last.date.isoformat(), "tester": last.tester, "gauge": last.gauge, "batch": last.batch}


def _say_what_followed(request: HttpRequest, entry: Entry, test: ProofTest) -> None:
    progress = entry_progress(entry)
    line = next(line for line in progress.lines if line.test.pk == test.pk)
    count = progress.requirement.count if progress.requirement else 0
    if line.is_failure:
        messages.warning(request, f"Recorded test {line.number}, a failure. The sample is now {count:,} anchors.")
    elif line.remark:
        messages.warning(request, f"Recorded test {line.number}. {line.remark}")
    else:
        messages.success(request, f"Recorded test {line.number}.")


def _record_finding(request: HttpRequest, entry: Entry, test: ProofTest | None, form: FindingForm) -> bool:
    try:
        proof_tests.record_finding(user=editor(request), entry=entry, test=test, **form.cleaned_data)
    except RefusedError as refusal:
        add_refusal(form, refusal)
        return False
    messages.success(request, "Recorded your finding." if test else "Recorded your review.")
    return True


@_GET_OR_POST
def test_page(request: HttpRequest, test_id: int) -> HttpResponse:
    user = editor(request) if request.method == "POST" else signed_in(request)
    test = get_test(user, test_id)
    is_finding = "finding" in request.POST
    finding = FindingForm(request.POST if is_finding else None, variations=rearranged(variations_of(test.entry)))
    form = CorrectionForm(request.POST if request.method == "POST" and not is_finding else None, test=test)
    if finding.is_valid() and _record_finding(request, test.entry, test, finding):
        return redirect("entry_tests", test.entry_id)
    if form.is_valid():
        given = None if "void" in request.POST else form.result()
        try:
            proof_tests.correct_test(user=user, test=test, given=given, reason=form.cleaned_data["reason"])
        except RefusedError as refusal:
            form.show_refusal(refusal)
        else:
            messages.success(request, "Recorded the correction. The first record stays in the list, struck out.")
            return redirect("entry_tests", test.entry_id)
    context = _context(request, get_entry(user, test.entry_id))
    lines = context["progress"].lines
    line = next(line for line in lines if line.test.pk == test.pk)
    correction = lines[line.corrected_by - 1] if line.corrected_by else None
    context |= {"line": line, "test": test, "correction": correction, "form": form, "finding": finding}
    return render(request, "site/test.html", context)


@_GET_OR_POST
def plan_page(request: HttpRequest, entry_id: int) -> HttpResponse:
    user = editor(request) if request.method == "POST" else signed_in(request)
    entry = get_entry(user, entry_id)
    posted = request.POST if request.method == "POST" else None
    form = PlanForm(posted, plan=proof_plans.plan_of(entry), project_regime=entry.project.proof_regime)
    if form.is_valid():
        try:
            proof_plans.set_plan(user=user, entry=entry, given=form.plan(), version=form.cleaned_data["version"])
        except EditConflictError as conflict:
            saved = proof_plans.plan_of(entry)
            form.merge_with(proof_plans.plan_as_text(saved), str(conflict), version=saved.version)
        except RefusedError as refusal:
            add_refusal(form, refusal)
        else:
            messages.success(request, "Saved. The schedule and the installer's card now say this.")
            return redirect("entry_tests", entry_id)
    events = entry.site_events.filter(variation=None).select_related("user").order_by("-id")
    return render(request, "site/plan.html", _context(request, entry) | {"form": form, "events": events})


def blank_form_response(entry: Entry) -> HttpResponse:
    pdf = blank_form_pdf(entry, catalogue_for(entry.project.firm_id))
    return download(pdf, f"{entry.project.number[:30]} {entry.mark[:50]} proof test form", "pdf", "application/pdf")


@require_safe
def blank_form(request: HttpRequest, entry_id: int) -> HttpResponse:
    try:
        return blank_form_response(get_entry(signed_in(request), entry_id))
    except RefusedError as refusal:
        messages.error(request, str(refusal))
        return redirect("entry_tests", entry_id)


urlpatterns = [
    path("entries/<int:entry_id>/tests/", tests_page, name="entry_tests"),
    path("entries/<int:entry_id>/tests/plan/", plan_page, name="proof_plan"),
    path("entries/<int:entry_id>/tests/form.pdf", blank_form, name="proof_form"),
    path("proof-tests/<int:test_id>/", test_page, name="proof_test"),
]
