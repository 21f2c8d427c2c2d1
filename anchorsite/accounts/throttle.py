"""What django-axes needs from us to throttle sign-in."""

from typing import Any

from django.http import HttpRequest


def throttled_name(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """Every spelling of an address counts against the same allowance."""
    typed = (credentials or {}).get("username") or request.POST.get("username", "")
    return str(typed).strip().lower()[:254]
