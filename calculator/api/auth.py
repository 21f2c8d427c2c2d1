"""Who is calling: the owner of a token, or someone signed in who is trying the interactive docs."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from ninja.errors import HttpError
from ninja.security import HttpBearer
from ninja.utils import check_csrf

from anchorsite.accounts.models import User
from anchorsite.accounts.tokens import user_for_token
from anchorsite.web.faults import UNSTORABLE
from anchorsite.web.unstorable import fault_in_json

_FORM_TYPES = ("multipart/form-data", "application/x-www-form-urlencoded")


class PersonalToken(HttpBearer):
    openapi_description = "Make one under Settings, API tokens. It carries your firm and role."

    def __call__(self, request: HttpRequest) -> User | None:
        user = self._caller(request)
        # Only now, so that no stranger's JSON is parsed.
        is_json = request.method not in ("GET", "HEAD") and request.content_type not in _FORM_TYPES
        if user and is_json and (fault := fault_in_json(request.body)):
            raise HttpError(UNSTORABLE.status, f"{UNSTORABLE.title}. {fault}")
        return user

    def _caller(self, request: HttpRequest) -> User | None:
        # A token that is refused must not fall back on a cookie, which may be someone else's.
        if request.headers.get(self.header, "").lower().startswith(self.openapi_scheme):
            return super().__call__(request)
        if not isinstance(request.user, User):
            return None
        if check_csrf(request):
            raise PermissionDenied("A request that relies on the sign-in cookie needs an X-CSRFToken header.")
        return request.user

    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        if user := user_for_token(token.strip()):
            # The second is where Django keeps a loaded user, and so where the request log looks.
            request.user = request._cached_user = user  # type: ignore[attr-defined]
        return user
