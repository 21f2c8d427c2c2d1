"""The select page: from loads, concrete and layout to the anchors that pass."""

from collections.abc import Mapping
from uuid import uuid4

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_http_methods

from anchorsite.accounts.access import signed_in
from calculator.engine.case import Problem
from calculator.engine.lines import Json
from calculator.engine.plate.flat import PLATE_FIELDS, to_flat
from calculator.engine.search.option import CHOSEN
from calculator.forms.selecting import FILTER_INPUTS, ORDERS, SelectForm, pattern_faults
from calculator.models import Project
from calculator.presenting.options import comparison, option_key, option_row
from calculator.services.access import get_project
from calculator.services.advice import is_slow
from calculator.services.selecting import select_case
from calculator.wizard import starting
from calculator.wizard.design import Design
from calculator.wizard.kinds import PLATE

_OF_THE_PAGE = ("sort", "compare", "source", "live", "as", "element", "seismic", "csrfmiddlewaretoken")
_MOST_COMPARED = 6


@require_http_methods(["GET", "HEAD", "POST"])
def select_page(request: HttpRequest) -> HttpResponse:
    """A plate's form is posted, as its load cases can be too long for an address. Nothing is stored."""
    sent = request.POST if request.method == "POST" else request.GET
    given = {key: str(sent[key]) for key in sent}
    project = get_project(signed_in(request), Design(given).number("project") or 0) if _names_project(given) else None
    typed = _typed(given, project)
    design = Design(typed)
    context: Json = {"project": project, "design": design, "draft_id": uuid4()}
    is_live = "HX-Request" in request.headers
    if is_live and "live" in given and is_slow(design.case):
        context["waits"] = True
    else:
        context |= _results(design, typed, sent.getlist("compare"))
    if is_live:
        return render(request, "select/live.html", context)
    form = SelectForm(typed, has_project=project is not None)
    carried = {key: text for key, text in design.typed.items() if key not in form.fields}
    return render(request, "select/page.html", context | {"form": form, "states": form.states, "carried": carried})


def _names_project(given: Mapping[str, str]) -> bool:
    return given.get("project", "") not in ("", "new")


def _typed(given: Mapping[str, str], project: Project | None) -> dict[str, str]:
    source = given.get("source")
    if source == "wizard":
        typed = _without_its_anchor(Design(given))
    elif source == "select":
        typed = dict(given) | ({"kind": given["as"]} if "as" in given else {})
    else:
        kind = {"kind": PLATE.name} if given.keys() & PLATE_FIELDS.keys() else {}
        typed = kind | to_flat(project.defaults if project else {}) | dict(given)
    if typed.get("kind") == PLATE.name and "pattern" not in typed and not typed.get("positions"):
        typed["pattern"] = "2x2"
    # Concrete is cracked until someone says that it is not.
    return typed | {"cracked": typed.get("cracked") or "true"} | (starting.in_project(project) if project else {})


def _without_its_anchor(design: Design) -> dict[str, str]:
    """The need for a seismic rating or for stainless steel outlives the anchor that met it."""
    typed = {key: text for key, text in design.typed.items() if key not in CHOSEN}
    if design.sheet and design.sheet.seismic:
        typed["seismic"] = "true"
    if design.case.steel in ("316", "hcr"):
        typed["steel"] = design.case.steel
    return typed


def _results(design: Design, typed: Mapping[str, str], compared: list[str]) -> Json:
    unknown = starting.without_an_input({key: text for key, text in typed.items() if key not in _OF_THE_PAGE})
    selection = select_case(design.case, {key: typed.get(name) for name, key in FILTER_INPUTS.items()})
    options = [] if design.lacks_loads else selection.options
    options = sorted(options, key=ORDERS.get(typed.get("sort", ""), ORDERS["volume"])[1])
    side_by_side = [option for option in options if option_key(option) in compared]
    faults = [problem for problem in selection.problems if not problem.missing]
    return {
        "selection": selection,
        "problems": [message for problem in selection.problems for message in _messages(problem, design)],
        "unknown": unknown if typed.get("source") != "select" else [],
        "is_waiting": not faults and bool(design.lacks_loads or selection.problems),
        "invalid": " ".join(name for problem in faults for name in design.kind.inputs_of(problem.field)),
        "rows": [option_row(option) for option in options],
        "product_count": len({option.fixing.sheet for option in options}),
        "compared_keys": compared,
        "compared": [option_row(option) for option in side_by_side[:_MOST_COMPARED]],
        "not_compared": len(side_by_side[_MOST_COMPARED:]),
        "comparison": comparison(side_by_side[:_MOST_COMPARED]),
        "for_wizard": {key: text for key, text in design.typed.items() if key not in CHOSEN},
    }


def _messages(problem: Problem, design: Design) -> list[str]:
    if problem.field == "positions" and problem.missing and "pattern" in design.typed:
        return pattern_faults(design.typed)
    return [problem.message]


urlpatterns = [path("select/", select_page, name="select")]
