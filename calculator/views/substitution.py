"""Would another product pass in the place of one entry, or of a whole register?"""

from collections import Counter
from uuid import uuid4

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_safe

from anchorsite.accounts.access import signed_in
from calculator.engine.checking import AnyResult
from calculator.engine.lines import Json
from calculator.engine.search.substitution import Substitution
from calculator.models import Entry
from calculator.presenting.options import as_apply
from calculator.services.access import entries_of, get_entry, get_project
from calculator.services.substituting import replaceable_entries, substitutes_for, try_substitute
from calculator.wizard import starting
from catalogue.store import load_catalogue

PAGE_SIZE = 100
OUTCOMES = {
    "equal": "Pass as drawn",
    "flagged": "Pass, but lacking something",
    "changed": "Need another size or depth",
    "none": "Cannot be substituted",
    "untried": "Not tried",
}


@require_safe
def entry_substitution(request: HttpRequest, entry_id: int) -> HttpResponse:
    entry = get_entry(signed_in(request), entry_id)
    original, found = substitutes_for(entry)
    context = {
        "entry": entry,
        "project": entry.project,
        "original": original,
        "answers": [_answer(entry, each) for each in found],
        "draft_id": uuid4(),
    }
    return render(request, "substitution/entry.html", context)


@require_safe
def project_substitution(request: HttpRequest, project_id: int) -> HttpResponse:
    project, sheets = get_project(signed_in(request), project_id), load_catalogue().sheets
    asked = {name: request.GET.get(name, "") for name in ("product", "replace")}
    substitute, only = sheets.get(asked["product"]), sheets.get(asked["replace"])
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
        answers = [_answer(trial.entry, trial.substitution) for trial in try_substitute(project, page, substitute)]
        counts = Counter(answer["outcome"] for answer in answers)
        tally = [(counts[outcome], text) for outcome, text in OUTCOMES.items() if counts[outcome]]
        context |= {"page": page, "answers": answers, "tally": tally, "draft_id": uuid4()}
    return render(request, "substitution/register.html", context)


def _answer(entry: Entry, found: Substitution | None) -> Json:
    if found is None:
        return {"entry": entry, "outcome": "untried"}
    if found.result.verdict == "pass":
        outcome = "flagged" if found.lacks else "equal"
    else:
        outcome = "changed" if found.remedy else "none"
    return {
        "entry": entry,
        "outcome": outcome,
        "found": found,
        "governing": found.result.governing_label,
        "apply": _opening(entry, found.remedy.result if found.remedy else found.result),
    }


def _opening(entry: Entry, result: AnyResult) -> str:
    """The entry, reopened with the substitute in it."""
    return as_apply(starting.reopened(entry, result.case.as_json()))


urlpatterns = [
    path("entries/<int:entry_id>/substitution/", entry_substitution, name="entry_substitution"),
    path("projects/<int:project_id>/substitution/", project_substitution, name="project_substitution"),
]
