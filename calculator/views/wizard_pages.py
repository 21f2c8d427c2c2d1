"""Draws a step of the wizard, whole or just its results."""

import json
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse

from anchorsite.accounts.access import signed_in
from anchorsite.accounts.models import User
from calculator.engine.lines import Json
from calculator.forms.design import RecordForm, StepForm
from calculator.models import Entry
from calculator.presenting.checkpoints import step_title
from calculator.services.access import projects_of
from calculator.services.history import edit_conflict
from calculator.wizard import progress
from calculator.wizard.design import Design
from calculator.wizard.inputs import input_states
from calculator.wizard.plate_starts import STARTS, offered

LONGEST_LINK = 2000
"""Characters that every browser, proxy and mail program passes whole."""


def step_address(draft_id: UUID, step: int) -> str:
    return reverse("design_step", args=[draft_id, step or "all"])


def share_query(design: Design) -> str:
    """The case as a query string, or nothing if it is too long for a link."""
    query = urlencode({"kind": design.kind.name, "step": "all", **design.inputs})
    return query if len(query) < LONGEST_LINK else ""


def render_step(
    request: HttpRequest, design: Design, draft_id: UUID, version: int, *, options: Mapping[str, Any]
) -> HttpResponse:
    """``options`` may ``insist`` on the required inputs, or give a ``link`` to share."""
    user, insist, link = signed_in(request), "insist" in options, options.get("link", "")
    if not design.is_one_page and design.step not in design.steps:
        design.step = next(step for step in design.steps if step > design.step)
    record = _record(user, design)
    if record["project"]:
        design.typed["country"] = record["project"].country
    states = input_states(design, insist=insist)
    context = progress.results(design) | record
    record_form = None
    if context["concludes"] and user.can_edit:
        record_form = RecordForm(design, projects_of(user).filter(archived=False).order_by("-id"))
    shown = {"shown_load", *states, *(record_form.fields if record_form else ())}
    context |= {
        "title": "The whole case" if design.is_one_page else step_title(design.report, design.step),
        "draft_id": draft_id,
        "version": version,
        "steps": progress.stepper(design),
        "form": StepForm(design, states),
        "states": states,
        "asks_nothing": all(state["hidden"] for state in states.values()),
        "record_form": record_form,
        "carried": {key: text for key, text in design.typed.items() if key not in shown},
        "insist": insist,
        "starts": STARTS,
        "offer": offered(options.get("offer", ""), design.typed),
        "shared_link": request.build_absolute_uri(link) if link.startswith("/design/") else "",
    }
    return render(request, "wizard/step.html", context)


def render_results(request: HttpRequest, design: Design) -> HttpResponse:
    states = input_states(design, insist="insist" in request.POST)
    return render(request, "wizard/live.html", progress.results(design) | {"states": json.dumps(states)})


def _record(user: User, design: Design) -> Json:
    """The project and entry that the design belongs to, and whether a colleague has saved since it was opened."""
    project = projects_of(user).filter(pk=design.number("project") or 0).first()
    entry = None
    if project and (entry_id := design.number("entry")):
        entry = Entry.objects.filter(project=project, pk=entry_id, deleted_at=None).first()
    is_stale = entry and entry.version != design.number("entry_version")
    return {"project": project, "entry": entry, "conflict": edit_conflict(entry) if entry and is_stale else None}
