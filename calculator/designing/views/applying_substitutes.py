"""Shows what a substitute would change in many entries, and then saves it."""

import re
from collections import defaultdict
from urllib.parse import urlencode

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from anchorsite.accounts.access import editor
from calculator.designing.services.applying_substitutes import (
    MAX_APPLIED_AT_ONCE,
    Proposal,
    Tick,
    apply_substitute,
    propose,
)
from calculator.designing.services.offered_product import describe_product
from calculator.designing.services.substituting import products_in_use, replaceable
from calculator.designing.views.posted import users_catalogue
from calculator.engine import CHOSEN, Json, all_fields, shortened
from calculator.errors import RefusedError
from calculator.models import Project, State
from calculator.register.services.access import get_project
from calculator.register.services.picking import Outcome
from calculator.register.services.summaries import summary_columns
from catalogue.sheet import Catalogue

MAX_MARKS_NAMED = 20
NOTHING_TICKED = "Tick one or more entries first."
_TICK = re.compile(r"([0-9]{1,18}):([0-9]{1,9}):([0-9a-f]{16})")


@require_POST
def review(request: HttpRequest, project_id: int) -> HttpResponse:
    """Of the ticked entries, or of a batch that spans the list's pages. Nothing is stored."""
    project = get_project(editor(request), project_id)
    catalogue = users_catalogue(request)
    back = list_url(project, request.POST)
    sheet = catalogue.sheets.get(request.POST.get("product", ""))
    replaced = request.POST.get("replace", "")
    ticks = _read_ticks(request.POST)
    if project.archived:
        return _refuse(request, "This project is archived. Unarchive it to make changes.", back)
    if sheet is None or (replaced and replaced not in catalogue.sheets):
        return _refuse(request, "That product is not in the catalogue.", back)
    products = products_in_use(project, catalogue)
    is_batch = "batch" in request.POST
    if is_batch:
        batches = Paginator(replaceable(products, sheet, catalogue.sheets.get(replaced)), MAX_APPLIED_AT_ONCE)
        entry_ids = list(batches.get_page(request.POST["batch"]))
    else:
        entry_ids = [entry_id for entry_id in products if entry_id in ticks]
    if not entry_ids:
        return _refuse(request, "Those entries are no longer in the list." if ticks else NOTHING_TICKED, back)
    proposals = propose(project, entry_ids, sheet, catalogue)
    unticked = _read_listed(request.POST) - ticks.keys()
    rows = [
        _row(each, ticks.get(each.entry.pk), catalogue, was_unticked=each.entry.pk in unticked)
        for each in proposals
        if not each.objection
    ]
    context = {
        "project": project,
        "product": describe_product(project.firm_id, sheet),
        "replace": replaced,
        "back": back,
        "rows": sorted(rows, key=lambda row: row["proposal"].is_suggested),
        "to_revise": sum(row["proposal"].entry.state == State.ISSUED for row in rows),
        "left_out": [each for each in proposals if each.objection],
    }
    return render(request, "substitution/review.html", context)


@require_POST
def apply(request: HttpRequest, project_id: int) -> HttpResponse:
    user = editor(request)
    project = get_project(user, project_id)
    back = list_url(project, request.POST)
    ticks = _read_ticks(request.POST)
    if not ticks:
        return _refuse(request, NOTHING_TICKED, back)
    try:
        outcome = apply_substitute(
            user=user,
            project=project,
            product=request.POST.get("product", ""),
            ticks=ticks,
            reason=request.POST.get("reason"),
        )
    except RefusedError as refusal:
        return _refuse(request, str(refusal), back)
    _report(request, outcome)
    return redirect(back)


def list_url(project: Project, asked: QueryDict) -> str:
    query = urlencode({name: asked[name][:200] for name in ("replace", "product") if asked.get(name)})
    url = reverse("project_substitution", args=[project.pk])
    return f"{url}?{query}" if query else url


def _read_ticks(posted: QueryDict) -> dict[int, Tick]:
    found = [_TICK.fullmatch(text) for text in posted.getlist("ticked")]
    if not all(found) or len(found) > MAX_APPLIED_AT_ONCE:
        raise BadRequest(f"Tick up to {MAX_APPLIED_AT_ONCE} entries, each as id:version:digest.")
    return {int(match[1]): Tick(version=int(match[2]), digest=match[3]) for match in found if match}


def _read_listed(posted: QueryDict) -> set[int]:
    """The entries that had a box on the page. A browser sends only the boxes that are ticked."""
    return {int(entry_id) for entry_id in re.findall(r"[0-9]{1,18}", posted.get("listed", ""))}


def _row(proposal: Proposal, tick: Tick | None, catalogue: Catalogue, *, was_unticked: bool) -> Json:
    """A tick stands only for what was on the page when it was made."""
    report = proposal.trial.report
    anchor_labels = {all_fields()[name].label for name in CHOSEN}
    is_as_seen = tick == proposal.tick
    return {
        "proposal": proposal,
        "is_ticked": is_as_seen if tick else proposal.is_suggested and not was_unticked,
        "has_changed": tick is not None and not is_as_seen,
        "anchor": report and summary_columns(proposal.case.as_json(), report)["anchor"],
        "other_changes": [change for change in proposal.changes(catalogue) if change["label"] not in anchor_labels],
    }


def _refuse(request: HttpRequest, message: str, back: str) -> HttpResponse:
    messages.error(request, message)
    return redirect(back)


def _report(request: HttpRequest, outcome: Outcome) -> None:
    if count := len(outcome.done):
        named = shortened(outcome.done[0].mark, 40) if count == 1 else f"{count} entries"
        messages.success(request, f"Applied the substitute to {named}, now in draft.")
    by_reason = defaultdict(list)
    for skipped in outcome.skipped:
        by_reason[skipped.reason].append(shortened(skipped.mark, 40))
    for reason, marks in by_reason.items():
        others = f" and {len(marks) - MAX_MARKS_NAMED} more" if len(marks) > MAX_MARKS_NAMED else ""
        messages.warning(request, f"Skipped {', '.join(marks[:MAX_MARKS_NAMED])}{others}. {reason}")
