"""Dates as they are in a project's country."""

from datetime import date, datetime
from zoneinfo import ZoneInfo

from django.conf import settings
from django.utils import timezone

from calculator.models import Project


def zone_of(project: Project | None) -> ZoneInfo:
    """Australia has several zones, so the site's own is used if it is one of them."""
    if project is None:
        return ZoneInfo(settings.TIME_ZONE)
    if project.country == "NZ":
        return ZoneInfo("Pacific/Auckland")
    return ZoneInfo(settings.TIME_ZONE if settings.TIME_ZONE.startswith("Australia/") else "Australia/Sydney")


def date_in(project: Project | None, moment: datetime | None = None) -> date:
    """Today, unless a moment is given."""
    return timezone.localdate(moment, zone_of(project))
