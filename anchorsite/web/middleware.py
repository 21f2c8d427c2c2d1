"""What every request passes through: the log, the content security policy, unusable input and sign-in."""

import logging
import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.encoding import escape_uri_path

from anchorsite.accounts.kept_forms import KeptForm
from anchorsite.accounts.views.entrance import sign_in_keeping
from anchorsite.web import faults
from anchorsite.web.unstorable import fault_in_form, storable

Handler = Callable[[HttpRequest], HttpResponse]

logger = logging.getLogger("anchorsite.requests")

# Bootstrap draws its ticks and arrows as data: images.
POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)


def log_requests(get_response: Handler) -> Handler:
    def handle(request: HttpRequest) -> HttpResponse:
        if not logger.isEnabledFor(logging.INFO):
            return get_response(request)
        started = time.perf_counter()
        response = get_response(request)
        # Only a user who is loaded already: asking for one may need a database that is down.
        user_id = getattr(getattr(request, "_cached_user", None), "pk", None)
        logger.info(
            "%s %s %s %.0f ms user=%s from=%s",
            request.method,
            escape_uri_path(request.path),
            response.status_code,
            (time.perf_counter() - started) * 1000,
            user_id or "-",
            request.META.get("REMOTE_ADDR"),
        )
        return response

    return handle


def content_security_policy(get_response: Handler) -> Handler:
    def handle(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return handle


def refuse_unusable_input(get_response: Handler) -> Handler:
    def handle(request: HttpRequest) -> HttpResponse:
        if fault := fault_in_form(request):
            return _refuse_character(request, fault)
        return get_response(request)

    return handle


def _refuse_character(request: HttpRequest, message: str) -> HttpResponse:
    if kept := KeptForm.of(request):
        fields = [(storable(name), storable(value)) for name, value in kept.fields]
        files = [(storable(name), storable(file_name)) for name, file_name in kept.files]
        kept = replace(kept, fields=fields, files=files)
        message += " Sending the form again leaves it out."
    return faults.answer(request, replace(faults.UNSTORABLE, message=message), kept)


class SignInRequired(LoginRequiredMiddleware):
    """Keeps a form that was sent after the sign-in expired. A redirect would drop it."""

    def process_view(self, request: HttpRequest, view_func: Any, *arguments: Any) -> Any:
        # Django loads the user first, and the health route must answer without a database.
        return (
            super().process_view(request, view_func, *arguments) if getattr(view_func, "login_required", True) else None
        )

    def handle_no_permission(self, request: HttpRequest, view_func: Any) -> Any:
        if faults.is_htmx(request):
            response = faults.answer(request, faults.SIGNED_OUT)
            response["X-Sign-In"] = reverse("sign_in")
            return response
        if kept := KeptForm.of(request):
            return sign_in_keeping(request, kept)
        return super().handle_no_permission(request, view_func)
