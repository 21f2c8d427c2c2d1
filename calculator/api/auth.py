"""Who is calling: the owner of a token, or someone signed in who is trying the interactive docs."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from ninja.security import HttpBearer
from ninja.utils import check_csrf

from anchorsite.accounts.models import User
from anchorsite.accounts.tokens import user_for_token


class PersonalToken(HttpBearer):
    openapi_description = "Make one under Settings, API tokens. It carries your firm and role."

    def __call__(self, request: HttpRequest) -> User | None:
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
