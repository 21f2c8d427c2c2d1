"""Would another product pass in the place of one entry, or of a whole register?"""

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.views.decorators.http import require_POST, require_safe

from anchorsite.accounts.access import signed_in
from calculator.designing.services.substituting import (
    entries_using,
    replaceable_entries,
    substitute_in,
    substitutes_for,
    try_substitute,
)
from calculator.designing.views.handover import start_in_wizard
from calculator.designing.views.posted import users_catalogue
from calculator.designing.wizard import starting
from calculator.designing.wizard.options import as_apply, outcome
from calculator.designing.wizard.replaced import read_anchor
from calculator.engine import CHOSEN, NO_LOAD, PASS, Json, Option, Result, Substitution, shown_verdict, to_flat
from calculator.models import Entry
from calculator.register.services.access import entries_of, get_entry, get_project

PAGE_SIZE = 100
MAX_NAMED = 200
OUTCOMES = {
    "equal": "Pass as drawn",
    "changed": "Need another size or depth",
    "flagged": "Give something up",
    "unloaded": "No load to check",
    "none": "Cannot be substituted",
    "untried": "Not tried",
}


@require_safe
def entry_substitution(request: HttpRequest, entry_id: int) -> HttpResponse:
    entry = get_entry(signed_in(request), entry_id)
    original, found = substitutes_for(entry, users_catalogue(request))
    context = {
        "entry": entry,
        "project": entry.project,
        "original": original,
        "original_verdict": shown_verdict(original),
        "original_cautions": _cautions(original),
        "groups": _grouped([_answer(entry, each) for each in found]),
    }
    return render(request, "substitution/entry.html", context)


@require_safe
def project_substitution(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    catalogue = users_catalogue(request)
    sheets = catalogue.sheets
    asked = {name: request.GET.get(name, "") for name in ("product", "replace")}
    substitute = sheets.get(asked["product"])
    only = sheets.get(asked["replace"])
    in_use = set(entries_of(project).order_by().values_list("product_title", flat=True).distinct())
    context = {
        "project": project,
        "tab": "substitution",
        "sheets": sheets.values(),
        "in_use": [sheet for sheet in sheets.values() if sheet.title in in_use or sheet is only],
        "has_entries": bool(in_use),
        "substitute": substitute,
        "only": only,
        "unknown": [name for name in asked.values() if name and name not in sheets],
    }
    if substitute and not context["unknown"]:
        page = Paginator(replaceable_entries(project, substitute, only), PAGE_SIZE).get_page(request.GET.get("page"))
        trials = try_substitute(project, list(page), substitute, catalogue)
        answers = [_answer(trial.entry, trial.substitution) for trial in trials]
        context |= {
            "page": page,
            "groups": _grouped(answers),
            "already_using": Paginator(entries_using(project, substitute), MAX_NAMED).page(1),
        }
    return render(request, "substitution/register.html", context)


@require_POST
def open_substitute(request: HttpRequest, entry_id: int) -> HttpResponse:
    """The entry may have been revised since the page was drawn, so the substitute is worked out again."""
    entry = get_entry(signed_in(request), entry_id)
    listed = read_anchor(request.POST.get("apply", ""))
    catalogue = users_catalogue(request)
    sheet = catalogue.sheets.get(listed.get("product", ""))
    if sheet is None:
        messages.error(request, "That product is not in the catalogue.")
        return redirect("entry_substitution", entry.pk)
    offered = substitute_in(entry, sheet, catalogue).offered
    if _anchor(offered) != listed:
        messages.warning(request, f"{entry.mark} has changed since that page, so its substitute was worked out again.")
    return start_in_wizard(request, starting.reopened(entry, offered.case.as_json(), catalogue), step=6)


def _answer(entry: Entry, found: Substitution | None) -> Json:
    if found is None:
        return {"entry": entry, "outcome": "untried"}
    return {
        "entry": entry,
        "outcome": _outcome(found),
        "found": found,
        "verdict": shown_verdict(found.result),
        "check": found.result.peak_label,
        "remedy": outcome(found.remedy.result) if found.remedy else "",
        "cautions": _cautions(found.offered),
        "apply": as_apply(_anchor(found.offered)),
    }


def _outcome(found: Substitution) -> str:
    if found.offered.verdict != PASS:
        return "none"
    if found.lacks:
        return "flagged"
    if shown_verdict(found.offered) == NO_LOAD:
        return "unloaded"
    return "changed" if found.remedy else "equal"


def _cautions(result: Result) -> list[str]:
    return Option.of(result).cautions if result.verdict == PASS else []


def _anchor(result: Result) -> dict[str, str]:
    return to_flat({name: getattr(result.case, name) for name in CHOSEN})


def _grouped(answers: list[Json]) -> list[Json]:
    """By outcome, so that a substitute that gives something up never stands among those that do not."""
    groups = [
        {"outcome": key, "title": title, "answers": [answer for answer in answers if answer["outcome"] == key]}
        for key, title in OUTCOMES.items()
    ]
    return [group for group in groups if group["answers"]]


urlpatterns = [
    path("entries/<int:entry_id>/substitution/", entry_substitution, name="entry_substitution"),
    path("entries/<int:entry_id>/substitution/open/", open_substitute, name="open_substitute"),
    path("projects/<int:project_id>/substitution/", project_substitution, name="project_substitution"),
]
