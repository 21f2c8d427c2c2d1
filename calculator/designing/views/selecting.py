"""The select page: from loads, concrete and layout to the anchors that pass, and on to the wizard."""

from collections.abc import Mapping
from urllib.parse import parse_qsl

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render
from django.urls import path, reverse
from django.views.decorators.http import require_http_methods, require_POST

from anchorsite.accounts.access import signed_in
from anchorsite.web.long_requests import run_in_helper
from calculator.designing.forms.selecting import SelectForm
from calculator.designing.services.advice import is_slow
from calculator.designing.services.selecting import allowed_products, is_allowed, select_again
from calculator.designing.views.handover import start_in_wizard
from calculator.designing.views.in_parts import in_parts, page_in_parts
from calculator.designing.views.posted import has_many_lines, users_catalogue
from calculator.designing.views.select_progress import search_parts
from calculator.designing.views.wizard_pages import MAX_LINK_LENGTH
from calculator.designing.wizard import starting
from calculator.designing.wizard.design import Design, typed_number
from calculator.designing.wizard.jobs import kinds_to_choose
from calculator.designing.wizard.option_list import comparison_only, option_list, qualities_before
from calculator.designing.wizard.replaced import anchor_text, read_anchor, remembering
from calculator.designing.wizard.select_inputs import typed_filters, with_one_rating
from calculator.engine import (
    CHOSEN,
    NO_CATEGORY,
    Json,
    Qualities,
    family_for,
    find_size,
    losses,
    to_flat,
)
from calculator.models import Project
from calculator.register.services.access import get_project
from catalogue.sheet import Catalogue

_OF_THE_PAGE = ("sort", "compare", "source", "live", "as", "element", "seismic", "abroad", "came_with", "scripted")
_LISTS_WITH_A_DEFAULT = ("finish", "hole", "sustained", "dense_reinforcement", "filled_holes")


@require_http_methods(["GET", "HEAD", "POST"])
def select_page(request: HttpRequest) -> HttpResponseBase:
    """The form is posted, as a plate's load cases can be too long for an address. Nothing is stored."""
    sent = _sent(request)
    if has_many_lines(sent):
        run_in_helper(request)
    project, typed = _read(request, sent)
    editor = Design(typed, users_catalogue(request)).editor
    is_posted_form = request.method == "POST" and "HX-Request" not in request.headers and sent.get("source") == "select"
    if is_posted_form and editor.fits_in_url and len(sent.urlencode()) < MAX_LINK_LENGTH:
        # It gets a URL that a reload, Back or a bookmark can use.
        return redirect(f"{reverse('select')}?{sent.urlencode()}")
    return _render(request, project, typed, sent.getlist("compare"))


@require_POST
def select_open(request: HttpRequest, step: int) -> HttpResponseBase:
    """Open and Use send the inputs as they are now. The list may be older, so the anchor's depth is found again."""
    sent = _sent(request)
    project, typed = _read(request, sent)
    catalogue = users_catalogue(request)
    design = Design.from_post(typed, catalogue)
    listed = read_anchor(sent.get("apply", ""))
    if not is_allowed(design.case, typed_filters(typed), listed, catalogue):
        messages.warning(request, "That anchor was listed for earlier inputs. This list is for the present ones.")
        return _render(request, project, typed, sent.getlist("compare"))
    if option := select_again(_with_product(design, listed["product"]).case, listed, catalogue):
        anchor = to_flat(option.chosen)
        if anchor != listed:
            messages.warning(request, f"The list was for earlier inputs. For these, the anchor is {option.name}.")
    else:
        anchor = listed | {"depth": design.typed.get("depth", listed.get("depth", ""))}
        if family_for(design.case, catalogue.sheets[listed["product"]]).develops_bars:
            # The listed depth might carry the load without developing the bar.
            anchor["depth"] = design.typed.get("depth", "")
        messages.warning(request, "The list was for earlier inputs. With these, that anchor does not pass.")
    chosen = _with_anchor(design, anchor)
    if losses(qualities_before(design, typed), Qualities.of(chosen.case, catalogue)):
        return start_in_wizard(request, chosen.typed | remembering(design, typed.get("came_with", "{}")), step)
    return start_in_wizard(request, chosen.typed, step)


@require_POST
def select_skip(request: HttpRequest) -> HttpResponse:
    """Goes to step 1 with all that was typed."""
    project, typed = _read(request, _sent(request))
    design = Design.from_post(typed, users_catalogue(request))
    return start_in_wizard(request, _with_anchor(design, _first_anchor(design, typed, project)).typed, step=1)


def _with_product(design: Design, slug: str) -> Design:
    """The product settles whether the project's method applies."""
    return design.changed({"product": slug})


def _with_anchor(design: Design, anchor: Mapping[str, str]) -> Design:
    """A category that the product has anyway is left as its default."""
    chosen = design.changed(anchor)
    if "seismic_category" not in chosen.typed or chosen.case.seismic_category is None:
        return chosen
    return chosen.changed({"seismic_category": ""}).with_category(chosen.category)


def _sent(request: HttpRequest) -> QueryDict:
    sent = (request.POST if request.method == "POST" else request.GET).copy()
    sent.pop("csrfmiddlewaretoken", None)
    # A button has one value, and that of a stronger plate sets several inputs.
    for refit in sent.pop("refit", []):
        for name, text in parse_qsl(refit):
            sent[name] = text
    return sent


def _read(request: HttpRequest, sent: QueryDict) -> tuple[Project | None, dict[str, str]]:
    given = {key: str(sent[key]) for key in sent}
    project = None
    if given.get("project", "") not in ("", "new"):
        project = get_project(signed_in(request), typed_number(given, "project") or 0)
    return project, _typed(given, project, users_catalogue(request))


def _render(
    request: HttpRequest, project: Project | None, typed: dict[str, str], compared: list[str]
) -> HttpResponseBase:
    design = Design.from_post(typed, users_catalogue(request))
    is_live = "HX-Request" in request.headers
    context: Json = {"project": project, "design": design, "is_live": is_live}
    if project and typed.get("abroad") != "true":
        sheets = design.catalogue.sheets.values()
        context["left_out"] = sum(not sheet.is_sold_in(project.country) for sheet in sheets)
    if not is_slow(design.case):
        context |= option_list(design, typed, compared, signed_in(request))
    elif request.headers.get("HX-Target") == "comparison":
        return render(request, "select/_comparison.html", comparison_only(design, typed, compared, signed_in(request)))
    elif "live" in typed or (not is_live and "scripted" in request.POST):
        # A page's script asks for the search itself, so that the inputs can be used while it goes on.
        context |= {"waits": True, "starts_itself": not is_live}
    else:
        return _render_slow_search(request, design, typed, compared, context)
    if is_live:
        return render(request, "select/live.html", context)
    return render(request, "select/page.html", context | _inputs(design, typed, project))


def _render_slow_search(
    request: HttpRequest, design: Design, typed: dict[str, str], compared: list[str], context: Json
) -> HttpResponseBase:
    run_in_helper(request)
    parts = search_parts(request, design, typed, compared, context)
    if context["is_live"]:
        return in_parts(parts)
    return page_in_parts(request, "select/page.html", context | _inputs(design, typed, context["project"]), parts)


def _inputs(design: Design, typed: dict[str, str], project: Project | None) -> Json:
    context: Json = {}
    form = SelectForm(design, typed, has_project=project is not None)
    carried = {key: text for key, text in design.typed.items() if key not in (*form.fields, "seismic_category")}
    # A list always sends a choice, which must not reach the wizard as if someone had made it.
    carried["untouched"] = " ".join(name for name in _LISTS_WITH_A_DEFAULT if name not in design.typed)
    if "came_with" in typed:
        carried["came_with"] = typed["came_with"]
    if typed.get("source") != "select":
        of_the_case = {key: text for key, text in typed.items() if key not in _OF_THE_PAGE}
        context["unknown"] = starting.without_an_input(of_the_case, design.kind)
    return context | {"kinds": kinds_to_choose(design), "form": form, "states": form.states, "carried": carried}


def _typed(given: Mapping[str, str], project: Project | None, catalogue: Catalogue) -> dict[str, str]:
    source = given.get("source")
    if source == "wizard":
        typed = _without_its_anchor(Design.from_post(given, catalogue))
    elif source == "select":
        typed = dict(given) | ({"kind": given["as"]} if "as" in given else {})
    else:
        typed = starting.implied_kind(given) | starting.typed_defaults(project) | dict(given)
    if source not in ("wizard", "select"):
        typed = _with_rating_of_link(typed, given, catalogue)
    design = Design(typed, catalogue)
    typed = with_one_rating(typed, needs_none=not design.follows_products_category)
    typed |= design.editor.select_defaults(typed)
    # Concrete is cracked until someone says that it is not.
    return typed | {"cracked": typed.get("cracked") or "true"} | (starting.in_project(project) if project else {})


def _with_rating_of_link(typed: dict[str, str], given: Mapping[str, str], catalogue: Catalogue) -> dict[str, str]:
    """A product that a link or the project names brings its category, unless the link says that none is needed."""
    category = Design(typed, catalogue).category
    return typed if category == NO_CATEGORY or "seismic" in given else {"seismic_category": category} | typed


def _without_its_anchor(design: Design) -> dict[str, str]:
    """The need for a seismic rating, stainless steel or a developed bar outlives the anchor that met it."""
    typed = {key: text for key, text in design.typed.items() if key not in CHOSEN}
    typed["came_with"] = anchor_text(design)
    had = Qualities.of(design.case, design.catalogue)
    if had.steel in ("316", "hcr"):
        typed["steel"] = had.steel
    if had.sheet is None:
        return typed
    typed["seismic_category"] = design.category
    if had.is_developed:
        # Its data is for non-cracked concrete only, so the wizard did not ask.
        typed |= {"product": had.sheet.slug, "cracked": typed.get("cracked", "false")}
    if "project" in typed and not had.sheet.is_sold_in(typed.get("country", "")):
        typed["abroad"] = "true"
    return typed


def _first_anchor(design: Design, typed: Mapping[str, str], project: Project | None) -> dict[str, str]:
    """The anchor that the design came with, or the wizard's usual one, as far as the page's inputs allow it."""
    usual = read_anchor(typed.get("came_with", ""))
    usual = usual or starting.new_design(project, {"kind": design.kind.name}, design.catalogue)
    usual = {name: usual[name] for name in CHOSEN if name in usual}
    allowed = allowed_products(design.case, typed_filters(typed), design.catalogue)
    if "product" not in design.typed:
        allowed = [sheet for sheet in allowed if not design.kind.objection(sheet)]
    own = {name: design.typed[name] for name in CHOSEN if name in design.typed}
    if not allowed:
        # Step 1 says what is wrong with them.
        return usual | own
    sheet = next((sheet for sheet in allowed if sheet.slug == usual.get("product")), allowed[0])
    if sheet.slug != usual.get("product"):
        usual = {}
    size = find_size(sheet, design.case.size or usual.get("size", "16"))
    return usual | own | {"product": sheet.slug} | ({"size": size.name} if size else {})


urlpatterns = [
    path("select/", select_page, name="select"),
    path("select/open/", select_open, {"step": 1}, name="select_open"),
    path("select/use/", select_open, {"step": 6}, name="select_use"),
    path("select/skip/", select_skip, name="select_skip"),
]
