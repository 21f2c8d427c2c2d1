"""Keeps a file for its preview, which any web process may serve. Only its owner can reach it."""

from datetime import timedelta
from typing import Any

from django.db.models import Q
from django.shortcuts import get_object_or_404
from django.utils import timezone

from anchorsite.accounts.access import require_editor
from anchorsite.accounts.models import User
from calculator.engine import storable
from calculator.models import Project, Upload
from calculator.register.services.access import projects_of

KEPT_FOR = timedelta(days=2)
MAX_KEPT = 10
"""For each person."""


def keep_upload(*, user: User, project: Project | None, name: str, content: bytes, kind: str = "schedule") -> Upload:
    require_editor(user)
    spare = list(user.uploads.order_by("-created_at").values_list("pk", flat=True)[MAX_KEPT - 1 :])
    Upload.objects.filter(Q(created_at__lt=timezone.now() - KEPT_FOR) | Q(pk__in=spare)).only("pk").delete()
    return user.uploads.create(project=project, kind=kind, name=storable(name)[-255:], content=content)


def get_upload(user: User, upload_id: object, kind: str = "schedule") -> Upload:
    reachable = user.uploads.filter(Q(project=None) | Q(project__in=projects_of(user)), kind=kind)
    return get_object_or_404(reachable.select_related("project"), pk=upload_id)


def choose(*, user: User, upload: Upload, choices: dict[str, Any]) -> None:
    require_editor(user)
    upload.choices = choices
    user.uploads.filter(pk=upload.pk).update(choices=choices)


def discard_upload(*, user: User, upload: Upload) -> bool:
    """False if it had already gone."""
    require_editor(user)
    return user.uploads.filter(pk=upload.pk).only("pk").delete()[0] > 0
