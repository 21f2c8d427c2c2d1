"""What can be done to the entries ticked in a register, or to one from its own page."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import truncatechars
from django.urls import path
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from anchorsite.accounts.access import editor
from anchorsite.accounts.models import User
from calculator.engine import PASS, ratio
from calculator.errors import RefusedError
from calculator.models import Entry, Project, State
from calculator.printing import PrintingUnavailableError
from calculator.register.forms.entries import read_chosen
from calculator.register.services import signoff
from calculator.register.services.access import get_entry, get_project, projects_of
from calculator.register.services.cautions import add_missing_cautions, warnings_of
from calculator.register.services.copying import copy_entries
from calculator.register.services.deleting import delete_entries, restore_entries
from calculator.register.services.lower_method import take_lower
from calculator.register.services.picking import Outcome, Seen, pick_as_seen, pick_live
from calculator.register.services.rechecking import recalculate
from catalogue.store import catalogue_for


@dataclass(frozen=True, slots=True)
class Asked:
    request: HttpRequest
    user: User
    project: Project
    seen: Seen
    back: str
    """The page to return to."""

    def do(self, service: Callable[..., Outcome], done: str, **arguments: Any) -> HttpResponse:
        self.report(service(user=self.user, project=self.project, seen=self.seen, **arguments), done)
        return redirect(self.back)

    def revise(self, service: Callable[..., Outcome], done: str, *, verb: str, suggested: str) -> HttpResponse:
        """Does an edit, but first asks why if it would start a revision."""
        try:
            return self.do(service, done, reason=self.request.POST.get("reason"))
        except RefusedError as refusal:
            if refusal.field != "reason":
                raise
            return self.ask_reason(refusal, verb=verb, suggested=suggested)

    def ask_reason(self, refusal: RefusedError, *, verb: str, suggested: str) -> HttpResponse:
        posted = self.request.POST
        return self.ask(
            "entries/reason.html",
            entries=pick_live(self.project, self.seen).done,
            verb=verb,
            reason=posted["reason"] or suggested,
            problem=str(refusal) if "asked" in posted else "",
            carried={name: posted[name] for name in ("action", "version") if name in posted},
        )

    def report(self, outcome: Outcome, done: str = "") -> None:
        if outcome.done and done:
            messages.success(self.request, done.format(_named(outcome)))
        by_reason = defaultdict(list)
        for skipped in outcome.skipped:
            by_reason[skipped.reason].append(truncatechars(skipped.mark, 40))
        for reason, marks in by_reason.items():
            messages.warning(self.request, f"Skipped {', '.join(marks)}. {reason}")

    def ask(self, template: str, **context: Any) -> HttpResponse:
        """A second page, which posts the same choice again with its answer."""
        chosen = " ".join(f"{entry_id}:{version}" for entry_id, version in self.seen.items())
        return render(self.request, template, {"project": self.project, "chosen": chosen, "back": self.back, **context})


@require_POST
def act(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(editor(request), project_id)
    back = _back(request, project)
    action = _ACTIONS.get(request.POST.get("action", ""))
    seen = read_chosen(request.POST)
    if action is None:
        raise BadRequest(f"Action must be one of {', '.join(_ACTIONS)}.")
    if not seen:
        messages.warning(request, "Tick one or more entries first.")
        return redirect(back)
    try:
        return action(Asked(request=request, user=editor(request), project=project, seen=seen, back=back))
    except (RefusedError, PrintingUnavailableError) as refusal:
        messages.error(request, str(refusal))
        return redirect(back)


@require_POST
def entry_take_lower(request: HttpRequest, entry_id: int) -> HttpResponse:
    user = editor(request)
    entry = get_entry(user, entry_id)
    version = request.POST.get("version", "")
    if not (version.isascii() and version.isdigit() and len(version) < 10):
        raise BadRequest("The entry's version is missing.")
    try:
        saved = take_lower(user=user, entry=entry, version=int(version), reason=request.POST.get("reason"))
    except RefusedError as refusal:
        if refusal.field == "reason":
            back = _back(request, entry.project)
            asked = Asked(request=request, user=user, project=entry.project, seen={entry.pk: entry.version}, back=back)
            suggested = "Checked by the lower of the data sheet and the standard."
            return asked.ask_reason(refusal, verb="Take the lower for", suggested=suggested)
        messages.error(request, f"Not changed. {refusal}")
    else:
        done = f"{truncatechars(saved.mark, 40)} now takes the lower, in revision {saved.revision_number} as a draft"
        level = messages.SUCCESS if saved.verdict == PASS else messages.WARNING
        messages.add_message(request, level, f"{done}. {_verdict_in_words(saved)}")
    return redirect(_back(request, entry.project))


def _verdict_in_words(entry: Entry) -> str:
    if entry.peak_utilisation is None:
        return "It is refused: open it to see why."
    return f"It {'passes' if entry.verdict == PASS else 'fails'} at {ratio(entry.peak_utilisation)}."


def _back(request: HttpRequest, project: Project) -> str:
    back = request.POST.get("back", "")
    if back.startswith("/") and back.isprintable() and url_has_allowed_host_and_scheme(back, allowed_hosts=None):
        return back
    return project.get_absolute_url()


def _check(asked: Asked) -> HttpResponse:
    if "confirmed" not in asked.request.POST:
        entries = signoff.checkable(user=asked.user, project=asked.project, seen=asked.seen).done
        if warnings := warnings_of(entries, catalogue_for(asked.user.firm_id)):
            return asked.ask("entries/check.html", entries=entries, warnings=warnings)
    return asked.do(signoff.check, "Marked {} as checked.")


def _send_back(asked: Asked) -> HttpResponse:
    comment = asked.request.POST.get("comment", "")
    try:
        outcome = signoff.send_back(user=asked.user, project=asked.project, seen=asked.seen, comment=comment)
    except RefusedError as refusal:
        entries = pick_live(asked.project, asked.seen).done
        problem = str(refusal) if "comment" in asked.request.POST or not refusal.field else ""
        return asked.ask("entries/send_back.html", entries=entries, comment=comment, problem=problem)
    asked.report(outcome, "Sent {} back to draft.")
    if not outcome.done:
        messages.info(asked.request, f"Your comment was not saved. It was: {comment}")
    return redirect(asked.back)


def _issue(asked: Asked) -> HttpResponse:
    if "confirmed" in asked.request.POST:
        return asked.do(signoff.issue, "Issued {}.", alone="alone" in asked.request.POST)
    outcome = signoff.issuable(user=asked.user, project=asked.project, seen=asked.seen, alone=True)
    if not outcome.done:
        asked.report(outcome)
        return redirect(asked.back)
    unchecked = sum(entry.state != State.CHECKED for entry in outcome.done)
    warned = [entry for entry in outcome.done if entry.warning_labels]
    warnings = warnings_of(warned, catalogue_for(asked.user.firm_id))
    return asked.ask(
        "entries/issue.html", entries=outcome.done, skipped=outcome.skipped, unchecked=unchecked, warnings=warnings
    )


def _copy(asked: Asked) -> HttpResponse:
    target_id = asked.request.POST.get("target", "")
    if not (target_id.isascii() and target_id.isdigit() and len(target_id) < 19):
        targets = projects_of(asked.user).filter(archived=False).order_by("-id")
        return asked.ask("entries/copy.html", entries=pick_live(asked.project, asked.seen).done, targets=targets)
    target = get_project(asked.user, int(target_id))
    outcome = copy_entries(user=asked.user, project=asked.project, entry_ids=asked.seen, target=target)
    asked.report(outcome, "Added {}, copied in draft.")
    return redirect(outcome.done[0] if len(outcome.done) == 1 else target)


def _delete(asked: Asked) -> HttpResponse:
    if "confirmed" not in asked.request.POST:
        entries = pick_as_seen(asked.project, asked.seen).done
        if issued := [entry for entry in entries if entry.issued_number]:
            return asked.ask("entries/delete.html", entries=entries, issued=issued)
    outcome = delete_entries(user=asked.user, project=asked.project, seen=asked.seen)
    asked.report(outcome)
    if not outcome.done:
        return redirect(asked.back)
    chosen = " ".join(f"{entry.pk}:{entry.version}" for entry in outcome.done)
    asked.request.session[f"deleted_entries_{asked.project.pk}"] = {"named": _named(outcome), "chosen": chosen}
    register = asked.project.get_absolute_url()
    return redirect(asked.back if asked.back.startswith(register) else register)


def _restore(asked: Asked) -> HttpResponse:
    asked.report(restore_entries(user=asked.user, project=asked.project, entry_ids=asked.seen), "Restored {}.")
    return redirect(asked.back)


def _named(outcome: Outcome) -> str:
    count = len(outcome.done)
    return truncatechars(outcome.done[0].mark, 40) if count == 1 else f"{count:,} entries"


_ACTIONS: dict[str, Callable[[Asked], HttpResponse]] = {
    "submit": lambda asked: asked.do(signoff.submit, "Submitted {} for checking."),
    "check": _check,
    "send_back": _send_back,
    "issue": _issue,
    "recalculate": lambda asked: asked.revise(
        recalculate, "Recalculated {}.", verb="Recalculate", suggested="Recalculated with the present program and data."
    ),
    "add_cautions": lambda asked: asked.revise(
        add_missing_cautions,
        "Added the caution to {}, in draft.",
        verb="Add the caution to",
        suggested="Caution added.",
    ),
    "copy": _copy,
    "delete": _delete,
    "restore": _restore,
}

urlpatterns = [
    path("projects/<int:project_id>/actions/", act, name="entry_actions"),
    path("entries/<int:entry_id>/take-lower/", entry_take_lower, name="entry_take_lower"),
]
