"""A file between its upload and the end of its preview."""

import uuid

from django.conf import settings
from django.db import models


class Upload(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="uploads")
    project = models.ForeignKey("calculator.Project", models.CASCADE, related_name="uploads", null=True)
    kind = models.CharField(max_length=20, default="schedule")
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    choices = models.JSONField(default=dict, help_text="What the user has said in the preview about how to read it.")
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return self.name
