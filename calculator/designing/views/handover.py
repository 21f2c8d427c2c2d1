"""Passes a design on to the wizard, after a view has worked out what a button means for the present inputs."""

from collections.abc import Mapping
from uuid import uuid4

from django.http import HttpRequest, HttpResponse, QueryDict

from calculator.designing.views.wizard import design_submit


def submit_to_wizard(request: HttpRequest, fields: Mapping[str, str]) -> HttpResponse:
    """As if the wizard's own form had been sent with these fields."""
    posted = QueryDict(mutable=True)
    posted.update(fields)
    request.POST = posted  # type: ignore[assignment]
    return design_submit(request)


def start_in_wizard(request: HttpRequest, typed: Mapping[str, str], step: int) -> HttpResponse:
    return submit_to_wizard(request, {**typed, "draft": str(uuid4()), "version": "0", "step": str(step)})
