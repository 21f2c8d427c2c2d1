"""Proof tests and the close-out. No route changes or erases a result."""

from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from ninja import Router
from ninja.pagination import paginate

from anchorsite.accounts.access import editor, signed_in
from anchorsite.web.long_requests import run_in_helper
from calculator.api.paging import Paging
from calculator.api.reading import read_body
from calculator.api.schemas import site_work as shapes
from calculator.api.schemas.operations import PDF, takes
from calculator.models import Entry, Finding, Project, ProofTest
from calculator.register.services.access import get_entry, get_project
from calculator.site_work.services import proof_tests
from calculator.site_work.services.access import get_test
from calculator.site_work.services.close_out import close_out, is_long
from calculator.site_work.services.progress import entry_progress
from calculator.site_work.services.proof_plans import plan_of, set_plan
from calculator.site_work.views.close_out import close_out_response
from calculator.site_work.views.proof_tests import blank_form_response
from catalogue.store import catalogue_for

router = Router(tags=["Proof tests and close-out"])

_ENTRY = "/entries/{int:entry_id}"
_TEST = {
    "location": "Post 12, anchor 3",
    "load": 5.8,
    "hold": 30,
    "outcome": "pass",
    "tester": "Example Testing",
    "date": "2026-03-14",
}


@router.get(
    f"{_ENTRY}/proof-plan", response=shapes.PlanAndTesting, summary="Read what is to be tested, and what has been"
)
def read_proof_plan(request: HttpRequest, entry_id: int) -> dict[str, Any]:
    """For the entry's latest issue, or its current revision if it has none."""
    return _plan_and_testing(get_entry(signed_in(request), entry_id))


@router.put(
    f"{_ENTRY}/proof-plan",
    response=shapes.PlanAndTesting,
    summary="Set an entry's proof tests",
    openapi_extra=takes(shapes.PlanChange, {"Regime": {"version": 0, "regime": "1.5"}}),
)
def set_proof_plan(request: HttpRequest, entry_id: int) -> dict[str, Any]:
    user = editor(request)
    entry = get_entry(user, entry_id)
    body = read_body(request, shapes.PlanChange)
    set_plan(user=user, entry=entry, given=body.model_dump(exclude={"version"}), version=body.version)
    return _plan_and_testing(get_entry(user, entry_id))


@router.get(f"{_ENTRY}/proof-form", summary="Get an entry's blank test form", openapi_extra=PDF)
def read_proof_form(request: HttpRequest, entry_id: int) -> HttpResponse:
    return blank_form_response(get_entry(signed_in(request), entry_id))


@router.get(f"{_ENTRY}/proof-tests", response=list[shapes.ProofTest], summary="List an entry's test records")
@paginate(Paging)
def list_proof_tests(request: HttpRequest, entry_id: int) -> QuerySet[ProofTest]:
    """In the order that they were recorded, with those that have been corrected."""
    tests = get_entry(signed_in(request), entry_id).proof_tests
    return tests.select_related("recorded_by", "correction").order_by("pk")


@router.post(
    f"{_ENTRY}/proof-tests",
    response={201: shapes.ProofTest},
    summary="Record a test",
    openapi_extra=takes(shapes.NewTest, {"Pass": _TEST}),
)
def create_proof_test(request: HttpRequest, entry_id: int) -> ProofTest:
    """One that is already on record gives 409."""
    user = editor(request)
    entry = get_entry(user, entry_id)
    return proof_tests.record_test(user=user, entry=entry, given=read_body(request, shapes.NewTest).model_dump())


@router.post(
    "/proof-tests/{int:test_id}/correction",
    response={201: shapes.ProofTest},
    summary="Correct or void a test's record",
    openapi_extra=takes(shapes.Correction, {"Load": {"reason": "Misread.", "test": _TEST | {"load": 6}}}),
)
def create_correction(request: HttpRequest, test_id: int) -> ProofTest:
    """It adds a record, and the first one stays."""
    user = editor(request)
    test = get_test(user, test_id)
    body = read_body(request, shapes.Correction)
    return proof_tests.correct_test(
        user=user, test=test, given=body.test.model_dump() if body.test else None, reason=body.reason
    )


@router.get(f"{_ENTRY}/findings", response=list[shapes.Finding], summary="List the engineer's findings")
@paginate(Paging)
def list_findings(request: HttpRequest, entry_id: int) -> QuerySet[Finding]:
    return get_entry(signed_in(request), entry_id).findings.select_related("user").order_by("pk")


@router.post(
    f"{_ENTRY}/findings",
    response={201: shapes.Finding},
    summary="Record a failure's cause, or the review of the design",
    openapi_extra=takes(shapes.NewFinding, {"Cause": {"test_id": 1, "text": "The hole was not cleaned."}}),
)
def create_finding(request: HttpRequest, entry_id: int) -> Finding:
    user = editor(request)
    entry = get_entry(user, entry_id)
    body = read_body(request, shapes.NewFinding)
    test = None if body.test_id is None else get_object_or_404(entry.proof_tests, pk=body.test_id)
    return proof_tests.record_finding(user=user, entry=entry, test=test, **body.model_dump(exclude={"test_id"}))


@router.get("/projects/{int:project_id}/close-out", response=shapes.CloseOut, summary="Read a project's close-out")
def read_close_out(request: HttpRequest, project_id: int) -> dict[str, Any]:
    project = _project(request, project_id)
    found = close_out(project, catalogue_for(project.firm_id))
    marks = [
        {
            "entry_id": mark.entry.pk,
            "mark": mark.entry.mark,
            "is_deleted": mark.entry.deleted_at is not None,
            "issued_number": mark.entry.issued_number,
            "variations": [line.variation for line in mark.variations],
            "testing": mark.progress,
            "open_items": mark.open_items,
        }
        for mark in found.marks
    ]
    return {"totals": found.totals, "marks": marks}


@router.get("/projects/{int:project_id}/close-out/pdf", summary="Get a project's close-out", openapi_extra=PDF)
def read_close_out_pdf(request: HttpRequest, project_id: int) -> HttpResponse:
    return close_out_response(_project(request, project_id))


def _project(request: HttpRequest, project_id: int) -> Project:
    project = get_project(signed_in(request), project_id)
    if is_long(project):
        run_in_helper(request)
    return project


def _plan_and_testing(entry: Entry) -> dict[str, Any]:
    progress = entry_progress(entry)
    return {"plan": plan_of(entry)} | {name: getattr(progress, name) for name in shapes.Testing.model_fields}
