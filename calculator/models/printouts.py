"""A long document that the worker prints for one person. It is kept only until they have had time to fetch it."""

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculator.models.records import Project


class Printout(models.Model):
    class Status(models.TextChoices):
        QUEUED = "queued"
        CHECKING = "checking"
        PRINTING = "printing"
        READY = "ready"
        FAILED = "failed"

    project = models.ForeignKey(Project, models.CASCADE, related_name="printouts")
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    requested_at = models.DateTimeField(auto_now_add=True)
    title = models.TextField()
    source = models.TextField(help_text="The address that asks for it.")
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.QUEUED)
    heartbeat_at = models.DateTimeField(help_text="The last sign of life, by the database's clock.")
    mark_count = models.PositiveIntegerField(default=0)
    marks_done = models.PositiveIntegerField(default=0)
    pages_done = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)
    file_name = models.TextField(blank=True)
    pdf = models.BinaryField(null=True)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("printout", args=[self.pk])

    @property
    def is_under_way(self) -> bool:
        return self.status not in (self.Status.READY, self.Status.FAILED)
