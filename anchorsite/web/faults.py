"""Clear answers when a request cannot be served: a page for a browser, a line for htmx and JSON for the API."""

import errno
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from django.conf import settings
from django.core.exceptions import DisallowedHost, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.db import DataError, InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.template.loader import render_to_string

from anchorsite.accounts.kept_forms import KeptForm
from anchorsite.accounts.links import DeadLinkError
from calculator.printing import PrintingUnavailableError

_POSTGRESQL_DISK_FULL = "53100"


@dataclass(frozen=True)
class Fault:
    status: int
    title: str
    message: str


BAD_REQUEST = Fault(400, "That request could not be read", "Go back, reload the page and try again.")
UNSTORABLE = Fault(400, "That cannot be stored", "A value is too long, or holds a character that cannot be stored.")
WRONG_HOST = Fault(400, "This is not the site's address", "Whoever runs the site sets its address in ANCHORSITE_URL.")
SIGNED_OUT = Fault(401, "Sign in again", "Your sign-in has expired. What you typed is still here.")
FORBIDDEN = Fault(403, "You cannot do that", "Your role does not allow it. Ask an administrator of your firm.")
STALE_FORM = Fault(
    403,
    "That form was not accepted",
    "Its page was opened before you last signed in, or this browser blocks the site's cookies. Nothing was changed.",
)
NOT_FOUND = Fault(404, "There is no such page", "The address may be mistyped, or the record may have been deleted.")
TOO_LARGE = Fault(
    413,
    "That is too much to send at once",
    f"The limits are 50 MB for a file, and {settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:,} fields and "
    f"{settings.DATA_UPLOAD_MAX_NUMBER_FILES} files for a form. Go back and send less.",
)
BROKEN = Fault(500, "Something went wrong", "This is a fault in Anchorsite. The server's log has the details.")
NO_DATABASE = Fault(
    503,
    "The database is not answering",
    "What was saved before is not affected. Try again in a moment, and tell whoever runs the site if this goes on.",
)
BUSY = Fault(
    503,
    "The database is busy",
    "A long save, such as a colleague's import, is under way. Nothing was changed. Try again in a moment.",
)
DISK_FULL = Fault(
    507,
    "The server's disk is full",
    "Nothing more can be saved until whoever runs the site frees some space. What was saved before is not affected.",
)


def answer(request: HttpRequest, fault: Fault, kept: KeptForm | None = None) -> HttpResponse:
    if is_api(request):
        return JsonResponse({"detail": f"{fault.title}. {fault.message}"}, status=fault.status)
    if is_htmx(request):
        line = f"{fault.title}. {fault.message}"
        return HttpResponse(line, status=fault.status, content_type="text/plain; charset=utf-8")
    context = {"fault": fault, "kept": kept, "csrf_token": get_token(request) if kept else None}
    # The masthead reads the user from the database, which may be what has failed.
    with_masthead = fault.status in (403, 404) and hasattr(request, "user")
    page = render_to_string("errors/fault.html", context, request if with_masthead else None)
    return HttpResponse(page, status=fault.status)


def is_api(request: HttpRequest) -> bool:
    return request.path.startswith("/api/")


def is_htmx(request: HttpRequest) -> bool:
    return request.headers.get("HX-Request") == "true"


def fault_behind(error: BaseException | None) -> Fault | None:
    """The first cause of the error that is not a fault in our code."""
    causes = list(_causes(error))
    if any(_is_full_disk(cause) for cause in causes):
        return DISK_FULL
    if any(getattr(cause, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY for cause in causes):
        return BUSY
    for cause in causes:
        match cause:
            case OperationalError() | InterfaceError():
                return NO_DATABASE
            case DataError() | UnicodeEncodeError():
                return UNSTORABLE
            case PrintingUnavailableError():
                return Fault(503, "This server cannot make PDFs yet", str(cause))
            case RequestDataTooBig() | TooManyFieldsSent() | TooManyFilesSent():
                return TOO_LARGE
            case DisallowedHost():
                return WRONG_HOST
    return None


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__


def _is_full_disk(error: BaseException) -> bool:
    return (
        getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT)
        # SHMSIZE: there is no room for the index of the write-ahead log.
        or getattr(error, "sqlite_errorcode", None) in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_SHMSIZE)
        or getattr(error, "sqlstate", None) == _POSTGRESQL_DISK_FULL
    )


def _kept(request: HttpRequest) -> KeptForm | None:
    # Reading the form may be the very thing that failed.
    with suppress(Exception):
        return KeptForm.of(request)
    return None


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    # Django reports a session that could not be saved as a bad request, whatever the cause.
    fault = fault_behind(exception) or BAD_REQUEST
    return answer(request, fault, _kept(request) if fault.status >= 500 else None)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return answer(request, replace(FORBIDDEN, message=str(exception) or FORBIDDEN.message))


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return answer(request, STALE_FORM, _kept(request))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DeadLinkError):
        return answer(request, Fault(404, "This link no longer works", str(exception)))
    return answer(request, NOT_FOUND)


def server_error(request: HttpRequest) -> HttpResponse:
    fault = fault_behind(sys.exception()) or BROKEN
    return answer(request, fault, _kept(request) if fault.status >= 500 else None)
