"""The design that a request carries."""

from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest

from anchorsite.accounts.access import signed_in
from anchorsite.web.long_requests import run_in_helper
from calculator.designing.services.advice import is_slow
from calculator.designing.wizard.design import Design
from calculator.engine import FEW_LOADS, UNFACTORED
from catalogue.sheet import Catalogue
from catalogue.store import catalogue_for


def users_catalogue(request: HttpRequest) -> Catalogue:
    return catalogue_for(signed_in(request).firm_id)


def posted_design(request: HttpRequest) -> Design:
    return Design.from_post(request.POST, users_catalogue(request))


def design_to_show(request: HttpRequest) -> Design:
    """The posted design, for a view that stores nothing. With many load cases, the request moves to a helper."""
    # The id of its branch is new each time that a wizard's page is drawn.
    page = request.POST.get("branch", "")
    if has_many_lines(request.POST):
        run_in_helper(request, page=page)
    design = posted_design(request)
    if is_slow(design.case):
        run_in_helper(request, page=page)
    return design


def has_many_lines(typed: Mapping[str, Any]) -> bool:
    """Of loads. It is asked before they are read, which is slow too. Fewer lines can still make many combinations."""
    return any(typed.get(name, "").count("\n") > FEW_LOADS for name in ("loads", UNFACTORED))
