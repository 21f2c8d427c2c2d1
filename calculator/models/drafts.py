"""A design on its way through the wizard."""

import uuid

from django.conf import settings
from django.db import models


class Draft(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="drafts")
    typed = models.JSONField(help_text="Every input as typed, whether or not it can be read.")
    origin = models.UUIDField(
        null=True, blank=True, db_index=True, help_text="For a branch, the id at which its design began."
    )
    version = models.PositiveIntegerField(default=1)
    updated_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return str(self.id)
