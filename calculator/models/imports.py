"""What importing keeps: a large import's job, and what a firm's own headings mean."""

from django.conf import settings
from django.db import models
from django.urls import reverse

from anchorsite.accounts.models import Firm
from calculator.models.records import Project


class ImportJob(models.Model):
    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        SAVED = "saved"
        FAILED = "failed"

    project = models.ForeignKey(Project, models.CASCADE, related_name="import_jobs")
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    requested_at = models.DateTimeField(auto_now_add=True)
    name = models.CharField(max_length=255, help_text="Of the file.")
    upload_id = models.UUIDField(null=True, help_text="Of a schedule. The upload goes when it is saved.")
    status = models.CharField(max_length=10, choices=Status.choices, default=Status.QUEUED, db_index=True)
    task_id = models.CharField(max_length=64, blank=True)
    attempt = models.PositiveIntegerField(default=0, help_text="Only the worker of the latest attempt may write.")
    heartbeat_at = models.DateTimeField(help_text="The last sign of life, by the database's clock.")
    row_count = models.PositiveIntegerField(default=0)
    rows_read = models.PositiveIntegerField(default=0)
    rows_checked = models.PositiveIntegerField(default=0)
    outcome = models.JSONField(default=dict, help_text="How many entries were created, updated and so on.")
    error = models.TextField(blank=True)
    finished_at = models.DateTimeField(null=True)
    # Last, so that SQLite reads the progress without going through it.
    order = models.BinaryField(help_text="What to save, as compressed JSON. It is emptied when the job ends.")

    def __str__(self) -> str:
        return f"Import {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("import_job", args=[self.pk])

    @property
    def is_under_way(self) -> bool:
        return self.status in (self.Status.QUEUED, self.Status.RUNNING)

    @property
    def percent_done(self) -> int:
        """Roughly by time: a schedule's rows are read, then checked, and the last tenth is for saving them."""
        read = self.rows_read if self.upload_id else self.rows_checked
        return min((20 * read + 70 * self.rows_checked) // max(self.row_count, 1), 90)


class ColumnMeaning(models.Model):
    firm = models.ForeignKey(Firm, models.CASCADE, related_name="column_meanings")
    heading = models.CharField(max_length=200, help_text="In lower case, with single spaces.")
    field = models.CharField(max_length=60)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["firm", "heading"], name="one_meaning_of_a_heading")]

    def __str__(self) -> str:
        return self.heading
