"""Would another product pass in the place of one entry, or of a whole register? And the reply that says so."""

from collections.abc import Iterator

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import path, reverse
from django.views.decorators.http import require_POST, require_safe

from anchorsite.accounts.access import signed_in
from anchorsite.web.long_requests import run_in_helper
from calculator.designing.services.advice import is_slow
from calculator.designing.services.applying_substitutes import MAX_APPLIED_AT_ONCE, propose
from calculator.designing.services.offered_product import describe_product
from calculator.designing.services.substituting import (
    Finding,
    Substitutes,
    Trial,
    products_in_use,
    replaceable,
    try_substitute,
)
from calculator.designing.services.substitution_reply import print_reply, products_of_reply, reply_document, reply_on
from calculator.designing.views.applying_substitutes import apply, list_url, review
from calculator.designing.views.handover import start_in_wizard
from calculator.designing.views.in_parts import page_in_parts
from calculator.designing.views.posted import users_catalogue
from calculator.designing.wizard import starting
from calculator.designing.wizard.options import as_apply, outcome
from calculator.designing.wizard.replaced import read_anchor
from calculator.downloads import download
from calculator.engine import CHOSEN, PASS, Json, Option, Result, read_case, shown_verdict, to_flat
from calculator.errors import RefusedError
from calculator.models import Entry, Project
from calculator.printing import PrintingUnavailableError, print_document
from calculator.register.services.access import entries_of, get_entry, get_project
from calculator.register.services.printouts import print_while_waiting
from calculator.register.views.printouts import move_if_long, shows_progress, start_printout
from catalogue.sheet import Catalogue, Sheet

PAGE_SIZE = 100
MAX_NAMED = 200


@require_safe
def entry_substitution(request: HttpRequest, entry_id: int) -> HttpResponseBase:
    entry = get_entry(signed_in(request), entry_id)
    has_many_loads = is_slow(read_case(entry.current_revision.case))
    if has_many_loads:
        run_in_helper(request)
    substitutes = Substitutes(entry, users_catalogue(request))
    original = substitutes.original
    context = {
        "entry": entry,
        "project": entry.project,
        "original": original,
        "original_verdict": shown_verdict(original),
        "original_cautions": Option.of(original).cautions if original.verdict == PASS else [],
    }
    if has_many_loads:
        return page_in_parts(request, "substitution/entry.html", context, _each_as_tried(entry, substitutes))
    answers = [_answer_with_product(entry, trial) for trial in substitutes]
    return render(request, "substitution/entry.html", context | {"groups": _grouped(answers)})


def _each_as_tried(entry: Entry, substitutes: Substitutes) -> Iterator[str]:
    """Each stands under its finding, as it will in the whole list."""
    answers = []
    progress = {"count": len(substitutes.sheets), "done": 0}
    yield render_to_string("substitution/_search_step.html", progress)
    for trial in substitutes:
        answers.append(_answer_with_product(entry, trial))
        step = {"done": len(answers), "answer": answers[-1], "group": {"finding": trial.finding}}
        yield render_to_string("substitution/_search_step.html", progress | step)
    yield render_to_string("substitution/_search_end.html", {"entry": entry, "groups": _grouped(answers)})


def _answer_with_product(entry: Entry, trial: Trial) -> Json:
    answer = _answer(entry, trial)
    return answer | {"product": describe_product(entry.project.firm_id, answer["found"].sheet)}


@require_safe
def project_substitution(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    catalogue = users_catalogue(request)
    sheets = catalogue.sheets
    asked = {name: request.GET.get(name, "") for name in ("product", "replace")}
    substitute = sheets.get(asked["product"])
    only = sheets.get(asked["replace"])
    products = products_in_use(project, catalogue)
    in_use = set(products.values())
    context = {
        "project": project,
        "tab": "substitution",
        "can_change": signed_in(request).can_edit and not project.archived,
        "sheets": sheets.values(),
        "in_use": [sheet for sheet in sheets.values() if sheet.slug in in_use or sheet is only],
        "has_entries": bool(products),
        "substitute": substitute,
        "only": only,
        "unknown": [name for name in asked.values() if name and name not in sheets],
    }
    if substitute and not context["unknown"]:
        using = [entry_id for entry_id, slug in products.items() if slug == substitute.slug]
        context |= {
            "product": describe_product(project.firm_id, substitute),
            "already_using": entries_of(project).filter(pk__in=using[:MAX_NAMED]),
            "already_using_count": len(using),
            **_one_page(project, replaceable(products, substitute, only), request, substitute, catalogue),
        }
    return render(request, "substitution/register.html", context)


@require_POST
def open_substitute(request: HttpRequest, entry_id: int) -> HttpResponse:
    """The entry may have been revised since the page was drawn, so the substitute is worked out again."""
    entry = get_entry(signed_in(request), entry_id)
    listed = read_anchor(request.POST.get("apply", ""))
    catalogue = users_catalogue(request)
    sheet = catalogue.sheets.get(listed.get("product", ""))
    found = try_substitute(entry.current_revision, sheet, catalogue, even_if_slow=True).substitution if sheet else None
    if found is None:
        messages.error(request, "That product is not in the catalogue.")
        return redirect("entry_substitution", entry.pk)
    if _anchor(found.offered) != listed:
        messages.warning(request, f"{entry.mark} has changed since that page, so its substitute was worked out again.")
    return start_in_wizard(request, starting.reopened(entry, found.offered.case.as_json(), catalogue), step=6)


@require_safe
def project_reply(request: HttpRequest, project_id: int) -> HttpResponse:
    project = get_project(signed_in(request), project_id)
    if shows_progress(request, project):
        asked = {"product": request.GET.get("product", ""), "replaced": request.GET.get("replace", "")}
        return start_printout(request, project, "Reply on a substitute", print_reply, **asked)
    move_if_long(request, project)
    return _reply(request, project, None, back=list_url(project, request.GET))


@require_safe
def entry_reply(request: HttpRequest, entry_id: int) -> HttpResponse:
    entry = get_entry(signed_in(request), entry_id)
    return _reply(request, entry.project, entry, back=reverse("entry_substitution", args=[entry.pk]))


def _reply(request: HttpRequest, project: Project, entry: Entry | None, *, back: str) -> HttpResponse:
    catalogue = users_catalogue(request)
    try:
        sheet, only = products_of_reply(catalogue, request.GET.get("product", ""), request.GET.get("replace", ""))
        reply = reply_on(project, sheet, catalogue, only=only, entry=entry)
        document = reply_document(reply, signed_in(request))
        pdf = print_document(document) if entry else print_while_waiting(project, document)
    except (RefusedError, PrintingUnavailableError) as refusal:
        messages.error(request, str(refusal))
        return redirect(back)
    return download(pdf, reply.file_name, "pdf", "application/pdf")


def _one_page(project: Project, entry_ids: list[int], request: HttpRequest, sheet: Sheet, catalogue: Catalogue) -> Json:
    page = Paginator(entry_ids, PAGE_SIZE).get_page(request.GET.get("page"))
    proposals = propose(project, list(page), sheet, catalogue)
    batch_number = (page.number - 1) * PAGE_SIZE // MAX_APPLIED_AT_ONCE + 1
    return {
        "page": page,
        "batch": Paginator(entry_ids, MAX_APPLIED_AT_ONCE).page(batch_number),
        "groups": _grouped([_answer(each.entry, each.trial) | {"proposal": each} for each in proposals]),
        "has_ticks": any(not each.objection for each in proposals),
    }


def _answer(entry: Entry, trial: Trial) -> Json:
    answer = {"entry": entry, "trial": trial}
    if found := trial.substitution:
        return answer | {
            "found": found,
            "verdict": shown_verdict(found.result),
            "check": found.result.peak_label,
            "remedy": outcome(found.remedy.result) if found.remedy else "",
            "apply": as_apply(_anchor(found.offered)),
        }
    return answer


def _anchor(result: Result) -> dict[str, str]:
    return to_flat({name: getattr(result.case, name) for name in CHOSEN})


def _grouped(answers: list[Json]) -> list[Json]:
    groups = [
        {"finding": finding, "answers": [answer for answer in answers if answer["trial"].finding is finding]}
        for finding in Finding
    ]
    return [group for group in groups if group["answers"]]


urlpatterns = [
    path("entries/<int:entry_id>/substitution/", entry_substitution, name="entry_substitution"),
    path("entries/<int:entry_id>/substitution/open/", open_substitute, name="open_substitute"),
    path("entries/<int:entry_id>/substitution/reply.pdf", entry_reply, name="entry_substitution_reply"),
    path("projects/<int:project_id>/substitution/", project_substitution, name="project_substitution"),
    path("projects/<int:project_id>/substitution/review/", review, name="review_substitution"),
    path("projects/<int:project_id>/substitution/apply/", apply, name="apply_substitution"),
    path("projects/<int:project_id>/substitution/reply.pdf", project_reply, name="substitution_reply"),
]
