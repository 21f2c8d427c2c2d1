"""Advice on the design in the wizard. It has a request of its own, so that it never delays the live results."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_POST

from calculator.wizard.advice import advice_for
from calculator.wizard.design import Design


@require_POST
def design_advice(request: HttpRequest) -> HttpResponse:
    """Without JavaScript, a slow search is asked for by a button and answered on a page of its own."""
    design = Design.from_post(request.POST)
    context = advice_for(design, asked="search" in request.POST)
    if "HX-Request" in request.headers:
        return render(request, "advice/panels.html", context)
    carried = design.typed | {key: request.POST.get(key, "") for key in ("draft", "version", "step")}
    return render(request, "advice/page.html", context | {"carried": carried})


urlpatterns = [path("design/advice/", design_advice, name="design_advice")]
