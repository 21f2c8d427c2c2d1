"""Refuses a request by the length that it declares. Parsing can take many times that in memory."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from django.conf import settings
from django.http import HttpRequest, HttpResponse, QueryDict
from django.urls import Resolver404, resolve
from django.utils.datastructures import MultiValueDict

from anchorsite.web import faults
from anchorsite.web.long_forms import read_long_form

View = TypeVar("View", bound=Callable[..., HttpResponse])
Handler = Callable[[HttpRequest], HttpResponse]

MAX_FORM_BYTES = 2 * 1024 * 1024
MAX_API_BYTES = 5 * 1024 * 1024
_SHORT_FORM_BYTES = 100_000

_LONG_FORM = f"A form without a file may have at most {MAX_FORM_BYTES >> 20} MB. Go back and send less."
_SIGNED_OUT = (
    f"You are not signed in, so a form may have at most {MAX_FORM_BYTES >> 20} MB. "
    "Sign in in another tab, then go back and send it again."
)
_LONG_BODY = f"The body is larger than the limit of {MAX_API_BYTES >> 20} MB. An entry's page takes larger attachments."


def takes_pasted_file(view: View) -> View:
    """For a view whose text may be as long as a file, from someone who is signed in."""
    view.takes_pasted_file = True  # type: ignore[attr-defined]
    return view


def refuse_long_requests(get_response: Handler) -> Handler:
    def handle(request: HttpRequest) -> HttpResponse:
        declared = str(request.META.get("CONTENT_LENGTH", ""))
        length = int(declared) if declared.isdecimal() else 0
        if faults.is_api(request):
            # It takes no forms, so nothing may parse the body as one, whatever its type says.
            request.POST = QueryDict()
            refusal = _LONG_BODY if length > MAX_API_BYTES else None
        else:
            refusal = _refusal_of_long_form(request, length) if length > MAX_FORM_BYTES else None
            is_url_encoded = request.method == "POST" and request.content_type == "application/x-www-form-urlencoded"
            if not refusal and is_url_encoded and length > _SHORT_FORM_BYTES:
                # Django would otherwise parse the body again when it is asked for the files.
                request._files = MultiValueDict()  # type: ignore[attr-defined]
                request.POST = read_long_form(request.body)  # type: ignore[assignment]
        return faults.answer(request, replace(faults.TOO_LARGE, message=refusal)) if refusal else get_response(request)

    return handle


def _refusal_of_long_form(request: HttpRequest, length: int) -> str | None:
    if length > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
        return faults.TOO_LARGE.message
    if not request.user.is_authenticated:
        return _SIGNED_OUT
    if _takes_pasted_file(request):
        return None
    if request.content_type != "multipart/form-data":
        return _LONG_FORM
    # Only reading it tells its files from its text. Files go to disk, and such text has no escapes to undo.
    text_length = sum(len(value) for _, values in request.POST.lists() for value in values)
    return _LONG_FORM if text_length > MAX_FORM_BYTES else None


def _takes_pasted_file(request: HttpRequest) -> bool:
    try:
        return getattr(resolve(request.path_info).func, "takes_pasted_file", False)
    except Resolver404:
        return False
