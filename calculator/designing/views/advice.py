"""Advice on the design in the wizard. It has a request of its own, so that it never delays the live results."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_POST

from calculator.designing.views.handover import submit_to_wizard
from calculator.designing.views.posted import design_to_show, posted_design
from calculator.designing.wizard.advice import advice_for, find_offer


@require_POST
def design_advice(request: HttpRequest) -> HttpResponse:
    """Without JavaScript, a slow search is asked for by a button and answered on a page of its own."""
    design = design_to_show(request)
    context = advice_for(design, asked="search" in request.POST)
    if "HX-Request" in request.headers:
        return render(request, "advice/panels.html", context)
    carried = {key: text for key, text in request.POST.items() if key not in ("csrfmiddlewaretoken", "search")}
    return render(request, "advice/page.html", context | {"carried": carried})


@require_POST
def design_take_advice(request: HttpRequest, key: str) -> HttpResponse:
    """A button can be pressed before the advice has caught up with the typing, so its change is worked out again."""
    fields = {name: str(text) for name, text in request.POST.items()}
    shown = fields.pop("apply", "")
    offer = find_offer(posted_design(request), key)
    if offer is None:
        messages.warning(request, "Not applied: that advice was for earlier inputs. What you typed is kept.")
        return submit_to_wizard(request, fields)
    if offer["apply"] != shown:
        messages.warning(request, f"That advice was for earlier inputs, so it was worked out again: {offer['text']}.")
    return submit_to_wizard(request, fields | {"apply": offer["apply"]})


urlpatterns = [
    path("design/advice/", design_advice, name="design_advice"),
    path("design/advice/<str:key>/", design_take_advice, name="design_take_advice"),
]
