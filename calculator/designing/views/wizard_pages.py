"""Draws a step of the wizard, whole or just its results."""

import json
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode
from uuid import UUID, uuid4

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse

from anchorsite.accounts.access import signed_in
from anchorsite.accounts.models import User
from calculator.designing.editors.editor import ALL_STEPS, JOB_STEP
from calculator.designing.editors.plate_starts import STARTS, offered
from calculator.designing.forms.design import RecordForm, StepForm
from calculator.designing.services import drafts
from calculator.designing.views.wizard_tabs import Page, keep_for_tab
from calculator.designing.wizard import progress, starting
from calculator.designing.wizard.advice import advice_for
from calculator.designing.wizard.design import Design
from calculator.designing.wizard.firm_products import older_version_note, unchecked_note
from calculator.designing.wizard.inputs import input_states
from calculator.designing.wizard.jobs import kinds_to_choose, variants_shown
from calculator.designing.wizard.long_text import label_of, too_long
from calculator.designing.wizard.merging import DesignMerge, choices_in
from calculator.designing.wizard.product_change import following_product
from calculator.designing.wizard.replaced import losses_before_saving
from calculator.designing.wizard.unused import other_kind_note
from calculator.engine import MAX_TEXT_LENGTH, Json, listed
from calculator.models import Entry, State
from calculator.register.services.access import get_entry, projects_of
from calculator.register.services.history import edit_conflict

MAX_LINK_LENGTH = 2000
"""Characters that every browser, proxy and mail program passes whole."""


def step_url(draft_id: UUID, step: int) -> str:
    return reverse("design_step", args=[draft_id, {ALL_STEPS: "all", JOB_STEP: "job"}.get(step, step)])


def share_query(design: Design) -> str:
    """The case as a query string, or nothing if it is too long for a link."""
    query = urlencode({"kind": design.kind.name, "step": "all", **design.inputs})
    return query if len(query) < MAX_LINK_LENGTH else ""


def go_to(request: HttpRequest, design: Design, page: Page, query: Mapping[str, str] | None = None) -> HttpResponse:
    """Answers the POST from ``page`` by keeping the design and showing its step."""
    if not signed_in(request).can_edit:
        # A viewer may try a case, but nothing of it is stored.
        return render_step(request, design, Page(uuid4(), 0), options=query or {})
    if long_fields := too_long(design.typed):
        # The page carries the text whole, to be shortened. With no branches, its tab cannot be led to an older one.
        labels = listed([label_of(name) for name in long_fields], "and")
        messages.error(
            request,
            f"{labels}: longer than the limit of {MAX_TEXT_LENGTH:,} characters. "
            "Nothing is saved until you shorten the text. What you typed is kept only in this page.",
        )
        return render_step(request, design, Page(uuid4(), 0), options=query or {})
    address = step_url(keep_for_tab(request, design, page), design.step)
    return redirect(f"{address}?{urlencode(query)}" if query else address)


def render_step(request: HttpRequest, design: Design, page: Page, *, options: Mapping[str, Any]) -> HttpResponse:
    """``options`` may ``insist`` on the required inputs, give a ``link`` to share, or ask about a ``rename``."""
    user = signed_in(request)
    insist = "insist" in options
    link = options.get("link", "")
    if not design.is_one_page and design.step not in design.steps:
        design.step = next(step for step in design.steps if step > design.step)
    record = _record(user, design)
    if record["project"]:
        design.typed["country"] = record["project"].country
    entry = record["entry"]
    if entry and not record["conflict"] and "entry_fingerprints" not in design.typed:
        # A draft of version 0.1.0 has none.
        design.typed |= starting.link_to(entry, design.catalogue)
    branches = drafts.branches_of(user, page.draft_id)
    states = input_states(design, insist=insist)
    context = _live_context(user, design) | advice_for(design) | record
    record_form = None
    if context["concludes"] and user.can_edit:
        record_form = RecordForm(design, projects_of(user).filter(archived=False).order_by("-id"), entry)
    shown = {"shown_load", "other_steel", *states, *(record_form.fields if record_form else ())}
    # A colleague's changes can be merged and saved from any step, and an empty reason has the save ask for one.
    to_ask = {"reason": ""} if record["conflict"] and entry.state == State.ISSUED else {}
    context |= {
        "title": progress.page_title(design),
        "draft_id": page.draft_id,
        "version": page.version,
        "branch_id": uuid4(),
        "branches": branches,
        "later_url": step_url(branches[0], design.step) if branches and branches[0] != page.draft_id else "",
        "merge": DesignMerge(design, starting.as_stored(entry, design.catalogue)) if record["conflict"] else None,
        "asks_rename": bool(entry) and "rename" in options,
        "untouched": [name for name in states if name in design.default_choices and name not in design.typed],
        "other_kind_note": other_kind_note(design),
        "older_version_note": older_version_note(design, entry),
        "kinds": kinds_to_choose(design),
        "variants": variants_shown(design),
        "form": StepForm(design.editor.fields, design.editor.groups_of(design.step), states, design.editor),
        "marks": design.editor.load_marks(design),
        "states": states,
        "asks_nothing": all(state["hidden"] for state in states.values()),
        "why_nothing_is_asked": design.editor.why_nothing_is_asked(design.step),
        "record_form": record_form,
        "carried": {key: text for key, text in (to_ask | design.typed).items() if key not in shown},
        "insist": insist,
        "starts": STARTS,
        "offer": offered(options.get("offer", ""), design.typed),
        "shared_link": request.build_absolute_uri(link) if link.startswith("/design/") else "",
    }
    return render(request, "wizard/step.html", context)


def render_results(request: HttpRequest, design: Design) -> HttpResponse:
    states = input_states(design, insist="insist" in request.POST)
    context = _live_context(signed_in(request), design)
    for_script = {"states": states, "following": following_product(design), "marks": _marks_for_script(design)}
    context["for_script"] = json.dumps(for_script)
    if "their_version" in request.POST and (entry := find_entry(signed_in(request), design)):
        context["merge"] = DesignMerge(design, starting.as_stored(entry, design.catalogue), choices_in(request.POST))
    return render(request, "wizard/live.html", context)


def _marks_for_script(design: Design) -> Json | None:
    """None while the lines cannot be read, so that the ticks stay in place as one types."""
    marks = design.editor.load_marks(design)
    if marks is None or ("loads" in design.typed and not marks["rows"]):
        return None
    return {
        "lines": design.typed.get("loads", ""),
        "html": render_to_string("plates/_load_marks.html", {"marks": marks}),
        "unfolds": bool(marks["earthquakes"] or marks["shares"]),
    }


def find_entry(user: User, design: Design) -> Entry | None:
    """The entry that saving the design would change, unless it has been deleted."""
    entry_id = design.number("entry")
    if entry_id is None:
        return None
    try:
        return get_entry(user, entry_id)
    except Http404:
        return None


def _live_context(user: User, design: Design) -> Json:
    losses = losses_before_saving(design, user) if design.concludes else []
    return progress.results(design) | {"losses": losses, "unchecked_note": unchecked_note(user, design.sheet)}


def _record(user: User, design: Design) -> Json:
    """The project and entry that the design belongs to, and whether a colleague has saved since it was opened."""
    project = projects_of(user).filter(pk=design.number("project") or 0).first()
    entry = find_entry(user, design)
    is_stale = entry and entry.version != design.number("entry_version")
    return {"project": project, "entry": entry, "conflict": edit_conflict(entry) if entry and is_stale else None}
