"""Select under many load cases: each anchor is shown as it is confirmed, and then the whole list in its place."""

from collections.abc import Iterator, Mapping

from django.http import HttpRequest
from django.template.loader import render_to_string

from anchorsite.accounts.access import signed_in
from calculator.designing.wizard.design import Design
from calculator.designing.wizard.option_list import early_row, listing_of
from calculator.designing.wizard.select_inputs import typed_filters
from calculator.engine import Json, Selection, select_in_steps


def search_parts(
    request: HttpRequest, design: Design, typed: Mapping[str, str], compared: list[str], context: Json
) -> Iterator[str]:
    """Only a plate has many load cases, and it has one method, so a project's own does not come into it."""
    user = signed_in(request)
    yield render_to_string("select/_search_start.html")
    for step in select_in_steps(design.case, typed_filters(typed), design.catalogue):
        if isinstance(step, Selection):
            listing = listing_of(step, design, typed, compared, user)
            yield render_to_string("select/_search_end.html", context | listing, request)
        else:
            row = step.option and early_row(step.option, design, typed, user)
            yield render_to_string("select/_search_step.html", {"progress": step, "row": row})
