"""What every request passes through: the log, the content security policy, input limits and sign-in."""

import json
import logging
import re
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from django.conf import settings
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.encoding import escape_uri_path

from anchorsite.accounts.kept_forms import KeptForm
from anchorsite.accounts.views.entrance import sign_in_keeping
from anchorsite.web import faults

Handler = Callable[[HttpRequest], HttpResponse]

logger = logging.getLogger("anchorsite.requests")

# Bootstrap draws its ticks and arrows as data: images.
POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "form-action 'self'; frame-ancestors 'none'"
)
# PostgreSQL stores no NUL, and half of a surrogate pair is not text in any encoding.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")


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
        length = str(request.META.get("CONTENT_LENGTH", ""))
        if length.isdecimal() and int(length) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            return faults.answer(request, faults.TOO_LARGE)
        for label, value in _texts(request):
            if found := _UNSTORABLE.search(value):
                return _refuse_character(request, label, found.group())
        return get_response(request)

    return handle


def _texts(request: HttpRequest) -> Iterator[tuple[str, str]]:
    yield "The address", request.path
    for name, value in request.COOKIES.items():
        if name == settings.SESSION_COOKIE_NAME:
            yield "The sign-in cookie", value
    if request.content_type not in ("multipart/form-data", "application/x-www-form-urlencoded"):
        yield from _json_texts(request.body)
    for fields in (request.GET, request.POST):
        for name, values in fields.lists():
            yield f"The field “{name}”", name + "".join(values)


def _json_texts(body: bytes) -> Iterator[tuple[str, str]]:
    # Valid JSON in UTF-8 has to escape a NUL, and spells a surrogate by an escape or with the byte ED.
    if not re.search(rb"\\u(0000|[dD][89a-fA-F])|\xed[\xa0-\xbf]|\x00", body):
        return
    try:
        waiting: list[tuple[str, Any]] = [("body", json.loads(body))]
    except (ValueError, RecursionError):
        return
    while waiting:
        name, value = waiting.pop()
        if isinstance(value, dict):
            waiting += value.items()
        elif isinstance(value, list):
            waiting += ((name, item) for item in value)
        yield f"The field “{name}”", name + (value if isinstance(value, str) else "")


def _refuse_character(request: HttpRequest, label: str, character: str) -> HttpResponse:
    message = f"{_storable(label)[:200]} holds an invisible character (U+{ord(character):04X}) that cannot be stored."
    if kept := KeptForm.of(request):
        fields = [(_storable(name), _storable(value)) for name, value in kept.fields]
        files = [(_storable(name), _storable(file_name)) for name, file_name in kept.files]
        kept = replace(kept, fields=fields, files=files)
        message += " Sending the form again leaves it out."
    return faults.answer(request, replace(faults.UNSTORABLE, message=message), kept)


def _storable(text: str) -> str:
    return _UNSTORABLE.sub("", text)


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
