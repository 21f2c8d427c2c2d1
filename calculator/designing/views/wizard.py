"""The six-step wizard and the one-page view."""

import json
from collections.abc import Mapping
from urllib.parse import urlencode
from uuid import UUID, uuid4

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import path, reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from anchorsite.accounts.access import signed_in
from anchorsite.web.long_requests import run_in_helper
from calculator.designing.services import drafts
from calculator.designing.views.jobs import with_variant
from calculator.designing.views.plate_actions import obstacle_to_reactions, plate_action
from calculator.designing.views.posted import design_to_show, has_many_lines, posted_design, users_catalogue
from calculator.designing.views.wizard_pages import go_to, render_results, render_step, share_query, step_url
from calculator.designing.views.wizard_saving import SAVE_ACTIONS, ask_for_anchor_count, save
from calculator.designing.views.wizard_tabs import Page, keep_for_tab, note_shown
from calculator.designing.wizard import starting
from calculator.designing.wizard.design import Design, read_step, typed_from_case, typed_number
from calculator.designing.wizard.job_starts import job_design
from calculator.designing.wizard.jobs import JOBS
from calculator.designing.wizard.long_text import too_long
from calculator.details import DETAIL_FIELDS
from calculator.downloads import download
from calculator.engine import quoted
from calculator.models import Project
from calculator.printing import print_document
from calculator.register.services import sheets
from calculator.register.services.access import get_entry, get_project, projects_of


@require_safe
def design_new(request: HttpRequest) -> HttpResponse:
    """Each design gets an address of its own before anything is stored, so that Back finds it again."""
    query = request.GET.copy()
    step = read_step(query.get("step"))
    query.pop("step", None)
    return redirect(f"{step_url(uuid4(), step)}?{urlencode({'start': 'new', **query.dict()})}")


@require_safe
def entry_edit(request: HttpRequest, entry_id: int) -> HttpResponse:
    entry = get_entry(signed_in(request), entry_id)
    first = "job" if entry.current and "situation" in entry.current.case else None
    return redirect(f"{step_url(uuid4(), read_step(request.GET.get('step', first)))}?start=entry&entry={entry.pk}")


def open_in_wizard(
    request: HttpRequest, case_json: Mapping[str, object], project: Project | None = None, *, step: int = 1
) -> HttpResponse:
    """Answers a POST by opening a case as a new design."""
    typed = typed_from_case(case_json) | (starting.in_project(project) if project else {})
    _warn_of_unknown_keys(request, typed)
    return go_to(request, Design(typed, users_catalogue(request), step), Page(uuid4(), 0))


@never_cache
@require_safe
def design_step(request: HttpRequest, draft_id: UUID, step: str) -> HttpResponse:
    if step not in ("all", "job", *"123456"):
        raise Http404
    draft = drafts.find_draft(signed_in(request), draft_id)
    typed = draft.typed if draft else _starting_values(request)
    if has_many_lines(typed):
        run_in_helper(request)
    design = Design(typed, users_catalogue(request), read_step(step))
    page = Page(draft_id, draft.version if draft else 0)
    response = render_step(request, design, page, options=request.GET)
    note_shown(request, response, page)
    return response


@require_POST
def design_live(request: HttpRequest) -> HttpResponse:
    return render_results(request, design_to_show(request))


@require_POST
def design_submit(request: HttpRequest) -> HttpResponse:
    design = posted_design(request)
    action = request.POST.get("go", "stay")
    try:
        page = Page(UUID(request.POST.get("draft", "")), int(request.POST.get("version", "")[:9]))
        design = starting.as_other_kind(design, design.applied(dict(json.loads(request.POST.get("apply", "{}")))))
    except (ValueError, TypeError, RecursionError):
        raise BadRequest("The wizard's form is damaged.") from None
    if action in ("pdf", "summary"):
        if design.question:
            return ask_for_anchor_count(request, design, page)
        return _unsaved_pdf(request, design, brief=action == "summary")
    if action in (*SAVE_ACTIONS, "share", "reactions") and too_long(design.typed):
        return go_to(request, design, page)
    if action in SAVE_ACTIONS:
        return save(request, design, action, page)
    if action == "share":
        return go_to(request, design, page, {"link": _share(request, design)})
    if action == "reactions":
        if obstacle := obstacle_to_reactions(design):
            messages.warning(request, obstacle)
            return go_to(request, design, page)
        return redirect("reactions_upload", keep_for_tab(request, design, page))
    if action.startswith("variant:"):
        return go_to(request, with_variant(design, action.removeprefix("variant:")), page)
    if action.startswith("plate_"):
        design, query = plate_action(request, design, action)
        return go_to(request, design, page, query)
    if action == "next" and design.problems_here:
        return go_to(request, design, page, {"insist": "1"})
    design.step = _destination(design, action)
    return go_to(request, design, page)


def _starting_values(request: HttpRequest) -> dict[str, str]:
    user = signed_in(request)
    catalogue = users_catalogue(request)
    query = {key: str(text) for key, text in request.GET.items()}
    start = query.pop("start", None)
    if start == "entry":
        entry = get_entry(user, typed_number(query, "entry") or 0)
        typed = starting.reopened(entry, entry.current.case if entry.current else {}, catalogue)
    elif start == "new":
        project = get_project(user, typed_number(query, "project") or 0) if query.get("project") else None
        job = JOBS.get(query.pop("from", ""))
        typed = job_design(job, project, query, catalogue) if job else starting.new_design(project, query, catalogue)
    else:
        raise Http404
    _warn_of_unknown_keys(request, typed)
    return typed


def _warn_of_unknown_keys(request: HttpRequest, typed: Mapping[str, str]) -> None:
    if unknown := starting.without_an_input(typed, Design(typed, users_catalogue(request)).kind):
        named = ", ".join(f"{quoted(key)} = {quoted(typed[key])}" for key in unknown[:10])
        messages.warning(request, f"This case also held {named}, which no input takes. Enter what was meant.")


def _destination(design: Design, action: str) -> int:
    if action == "next":
        return next((step for step in design.steps if step > design.step), design.step)
    if action == "back":
        return next((step for step in reversed(design.steps) if step < design.step), design.step)
    return design.step if action == "stay" else read_step(action)


def _share(request: HttpRequest, design: Design) -> str:
    if query := share_query(design):
        return f"{reverse('design_new')}?{query}"
    return step_url(drafts.keep_draft(user=signed_in(request), typed={"kind": design.kind.name, **design.inputs}), 0)


def _unsaved_pdf(request: HttpRequest, design: Design, *, brief: bool) -> HttpResponse:
    user = signed_in(request)
    project = projects_of(user).filter(pk=design.number("project") or 0).first()
    details = {key: design.typed.get(key, "") for key in DETAIL_FIELDS}
    document = sheets.case_document(
        design.result, catalogue=design.catalogue, user=user, project=project, details=details, brief=brief
    )
    return download(print_document(document), design.case.mark or "Anchor calculation", "pdf", "application/pdf")


urlpatterns = [
    path("design/new/", design_new, name="design_new"),
    path("design/live/", design_live, name="design_live"),
    path("design/submit/", design_submit, name="design_submit"),
    path("design/<uuid:draft_id>/<str:step>/", design_step, name="design_step"),
    path("entries/<int:entry_id>/edit/", entry_edit, name="entry_edit"),
]
