"""Every error is ``{"detail": ...}``, with ``field`` when one input is at fault."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from ninja import NinjaAPI
from ninja.errors import AuthenticationError, HttpError, ValidationError

from calculator.engine import quoted, storable
from calculator.errors import EditConflictError, RefusedError

_CAUSES = {"missing": "is required", "extra_forbidden": "is not a field that can be given here"}


def error(status: int, detail: str, **more: Any) -> HttpResponse:
    return JsonResponse({"detail": detail, **more}, status=status)


def refusal_of(fault: Mapping[str, Any]) -> RefusedError:
    """One of pydantic's errors, in our words."""
    field = storable(fault["loc"][-1])[:200] if fault["loc"] else "body"
    cause = _CAUSES.get(fault["type"]) or f"is not valid. {fault['msg']}"
    return RefusedError(f"{quoted(field)} {cause}.", field=field or "body")


def answer_errors(api: NinjaAPI) -> None:
    """Any other error goes on to the site's own handlers, which answer in the same shape."""
    for kind in (AuthenticationError, HttpError, ValidationError, RefusedError, PermissionDenied, Http404):
        api.add_exception_handler(kind, _answer)


def _answer(request: HttpRequest, cause: Any) -> HttpResponse:
    match cause:
        case AuthenticationError():
            response = error(401, "Send a token that has not been revoked, as “Authorization: Bearer TOKEN”.")
            response["WWW-Authenticate"] = "Bearer"
            return response
        case HttpError():
            return error(cause.status_code, cause.message)
        case ValidationError():
            return _answer(request, refusal_of(cause.errors[0]))
        case EditConflictError():
            return error(409, str(cause), field="version", version=cause.version)
        case RefusedError(field=""):
            return error(409, str(cause))
        case RefusedError():
            return error(422, str(cause), field=storable(cause.field)[:200])
        case PermissionDenied():
            return error(403, str(cause))
        case _:
            return error(404, "There is no such record. It may have been deleted.")
