"""A calculation pack: the job that builds it, and then its PDF."""

from django.conf import settings
from django.db import models
from django.urls import reverse

from calculator.models.records import Project


class Pack(models.Model):
    class Scope(models.TextChoices):
        CURRENT = "current", "All current revisions"
        ISSUED = "issued", "Issued revisions only"

    class Status(models.TextChoices):
        QUEUED = "queued"
        BUILDING = "building"
        READY = "ready"
        FAILED = "failed"

    project = models.ForeignKey(Project, models.CASCADE, related_name="packs")
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    requested_at = models.DateTimeField(auto_now_add=True)
    scope = models.CharField(max_length=10, choices=Scope.choices)
    with_attachments = models.BooleanField(default=True, help_text="Those that their entries mark for the pack.")
    is_brief = models.BooleanField(default=False, help_text="It holds each sheet's one-page summary instead.")
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.QUEUED, db_index=True)
    task_id = models.CharField(max_length=64, blank=True)
    attempt = models.PositiveIntegerField(default=0, help_text="Only the worker of the latest attempt may write.")
    heartbeat_at = models.DateTimeField(help_text="The last sign of life, by the database's clock.")
    sheet_count = models.PositiveIntegerField(default=0)
    sheets_done = models.PositiveIntegerField(default=0)
    page_count = models.PositiveIntegerField(default=0)
    size = models.PositiveBigIntegerField(default=0, help_text="Of the PDF, in bytes. Release 0.1.0 kept none.")
    is_draft = models.BooleanField(default=True, help_text="It holds a sheet that was not issued.")
    error = models.TextField(blank=True)
    finished_at = models.DateTimeField(null=True)
    pdf = models.BinaryField(null=True)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(status="ready", pdf__isnull=False)
                | (~models.Q(status="ready") & models.Q(pdf__isnull=True)),
                name="only_a_ready_pack_has_a_pdf",
            )
        ]

    def __str__(self) -> str:
        return f"Pack {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("project_documents", args=[self.project_id])

    @property
    def is_under_way(self) -> bool:
        return self.status in (self.Status.QUEUED, self.Status.BUILDING)
