"""Dates as they are in a project's country."""

from datetime import date, datetime
from zoneinfo import ZoneInfo

from django.conf import settings
from django.utils import timezone

from calculator.models import Project


def zone_of(project: Project | None) -> ZoneInfo:
    return project.time_zone if project else ZoneInfo(settings.TIME_ZONE)


def date_in(project: Project | None, moment: datetime | None = None) -> date:
    """Today, unless a moment is given."""
    return timezone.localdate(moment, zone_of(project))
