"""Version 1 of the API, its OpenAPI document and its interactive docs."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.cache import add_never_cache_headers
from django.views.decorators.http import require_safe
from ninja import NinjaAPI
from ninja.operation import Operation

from calculator.api import attachments, calculating, drawings, entries, products, projects, proof_tests, variations
from calculator.api.auth import PersonalToken
from calculator.api.errors import answer_errors, error
from calculator.api.schemas.operations import completed
from calculator.engine import Json

View = Callable[..., HttpResponse]


class Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        """Generated clients name their calls by it, so it must not follow our modules."""
        return operation.view_func.__name__


api = Api(
    title="Anchorsite API",
    version="1",
    description="Check rows and base plates, select anchors and keep a register. Units are mm, kN, kNm and MPa.",
    urls_namespace="api_v1",
    auth=PersonalToken(),
    openapi_url=None,
    docs_url=None,
)
answer_errors(api)
for routes in (calculating, products, projects, entries, attachments, drawings, variations, proof_tests):
    api.add_router("", routes.router)


def _document() -> Json:
    return completed(api.get_openapi_schema())


@api.get("/openapi.json", include_in_schema=False)
def openapi(request: HttpRequest) -> HttpResponse:
    return JsonResponse(_document())


@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    if not PersonalToken()(request):
        return redirect_to_login(request.path)
    routes = [
        {"method": method.upper(), "url": url, "summary": operation["summary"]}
        for url, operations in _document()["paths"].items()
        for method, operation in operations.items()
    ]
    return render(request, "api/docs.html", {"routes": routes, "description": api.description})


def _as_api_view(view: View) -> View:
    """The API asks for a token itself, where the site's middleware would redirect to the sign-in page."""

    @login_not_required
    @wraps(view)
    def answer(request: HttpRequest, **parameters: Any) -> HttpResponse:
        response = view(request, **parameters)
        if response.status_code == 405:
            allowed = ", ".join(sorted(response["Allow"].split(", ")))
            response = error(405, f"This route takes only {allowed}.")
            response["Allow"] = allowed
        add_never_cache_headers(response)
        return response

    return answer


def _patterns() -> tuple[list[Any], str, str]:
    routes, application, namespace = api.urls
    patterns: list[Any] = list(routes)
    # The OpenAPI document finds its prefix by this name.
    root = path("", require_safe(lambda request: redirect("api_v1:docs")), name="api-root")
    patterns = [root, path("docs", docs, name="docs"), *(each for each in patterns if each.name != root.name)]
    for pattern in patterns[1:]:
        pattern.callback = _as_api_view(pattern.callback)
    return patterns, application, namespace


urlpatterns = [path("v1/", _patterns())]
