"""Firm → project → entry → revision, and the history of who did what."""

from typing import Any
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.db.models import F, Q
from django.urls import reverse

from anchorsite.accounts.models import Firm
from calculator.details import DETAILS, ORIENTATIONS
from calculator.engine import KINDS, NO_LOAD, Report, read_report
from calculator.models.report_field import ReportField
from catalogue.sheet import COUNTRIES


class Project(models.Model):
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="projects")
    number = models.CharField(max_length=2000, blank=True)
    name = models.CharField(max_length=2000)
    client = models.CharField(max_length=2000, blank=True)
    site = models.CharField(max_length=2000, blank=True)
    country = models.CharField(max_length=2, choices=COUNTRIES, default="AU")
    defaults = models.JSONField(default=dict, blank=True, help_text="Case fields that fill a new entry.")
    basis = models.JSONField(default=dict, blank=True, help_text="The parts of its design basis that are stated.")
    proof_regime = models.CharField(max_length=10, blank=True, default="", help_text="Empty if it asks for no tests.")
    has_site_work = models.BooleanField(default=False, help_text="Until it has, its pages say nothing of any.")
    archived = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)
    deleted_at = models.DateTimeField(null=True, blank=True)

    def __str__(self) -> str:
        return f"{self.number} {self.name}".strip()

    def get_absolute_url(self) -> str:
        return reverse("project", args=[self.pk])

    @property
    def time_zone(self) -> ZoneInfo:
        """The zone of the dates on its sheets and pages: the server's own, if that is in the project's country."""
        if self.country == "NZ":
            return ZoneInfo("Pacific/Chatham" if settings.TIME_ZONE == "Pacific/Chatham" else "Pacific/Auckland")
        return ZoneInfo(settings.TIME_ZONE if settings.TIME_ZONE.startswith("Australia/") else "Australia/Sydney")


class State(models.TextChoices):
    DRAFT = "draft"
    SUBMITTED = "submitted"
    CHECKED = "checked"
    ISSUED = "issued"


class Entry(models.Model):
    project = models.ForeignKey(Project, models.PROTECT, related_name="entries")
    mark = models.CharField(max_length=2000)
    location = models.CharField(max_length=2000, blank=True)
    drawing_reference = models.CharField(max_length=2000, blank=True)
    quantity = models.PositiveIntegerField(default=1)
    orientation = models.CharField(max_length=10, choices=ORIENTATIONS, blank=True, default="")
    notes = models.TextField(blank=True, default="")
    attachments = models.JSONField(default=list, help_text="Those of the current revision.")
    reason = models.TextField(blank=True, default="", help_text="For the current revision.")
    current = models.OneToOneField("Revision", models.SET_NULL, null=True, related_name="+")
    version = models.PositiveIntegerField(default=1, help_text="Counts changes, so that a second editor can be told.")
    updated_at = models.DateTimeField(auto_now=True)
    deleted_at = models.DateTimeField(null=True, blank=True)

    # PostgreSQL cannot index 2,000 characters, so these two stand in for the mark.
    mark_digest = models.CharField(max_length=32, default="")
    mark_order = models.CharField(max_length=200, default="", help_text="Sorts A2 before A10.")

    # The current revision in brief, so that a list never opens a stored result.
    revision_number = models.PositiveIntegerField(default=1)
    state = models.CharField(max_length=10, choices=State.choices, default=State.DRAFT)
    kind = models.CharField(max_length=10, default="row")
    verdict = models.CharField(max_length=10, default="refused")
    no_load = models.BooleanField(default=False, help_text="Its verdict is a pass, but no load was checked.")
    warning_labels = models.TextField(blank=True, help_text="Of the cautions that undermine a pass, one on a line.")
    peak_utilisation = models.FloatField(null=True)
    governing_label = models.TextField(blank=True)
    product_title = models.TextField(blank=True)
    anchor = models.TextField(blank=True, help_text="Size, steel and depth.")
    parts = models.TextField(blank=True, help_text="Finish and part numbers.")
    loads = models.TextField(blank=True)
    edition = models.CharField(max_length=110, default="", help_text="Program and catalogue versions of the result.")

    search_text = models.TextField(blank=True, help_text="What a search looks in, in lower case and without accents.")

    class Meta:
        verbose_name_plural = "entries"
        constraints = [
            models.UniqueConstraint(
                fields=["project", "mark_digest"], condition=Q(deleted_at=None), name="one_live_entry_of_a_mark"
            )
        ]
        indexes = [
            models.Index(fields=["project", "deleted_at", "mark_order", "id"], name="entry_in_mark_order"),
            models.Index(
                fields=["project", "deleted_at", "verdict", "no_load", "state", "revision_number", "edition"],
                name="entry_tally",
            ),
        ]

    def __str__(self) -> str:
        return self.mark

    def get_absolute_url(self) -> str:
        return reverse("entry", args=[self.pk])

    @property
    def details(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in DETAILS}

    @property
    def kind_tag(self) -> str:
        return KINDS[self.kind].tag

    @property
    def shown_verdict(self) -> str:
        """The verdict for pages and documents."""
        return NO_LOAD if self.no_load else self.verdict

    @property
    def fails_by_standard(self) -> bool:
        """It passes by its data sheet only. A list has just the labels of the warnings to go by."""
        return self.verdict == "pass" and "Fails by the standard" in self.warning_labels.splitlines()

    @property
    def issued_number(self) -> int | None:
        """The number of its last issued revision. Only an edit of an issued revision starts another."""
        if self.state == State.ISSUED:
            return self.revision_number
        return self.revision_number - 1 or None

    @property
    def current_revision(self) -> "Revision":
        """``current`` is null only inside the transaction that creates the entry."""
        if self.current is None:
            raise Revision.DoesNotExist(f"Entry {self.pk} has no revision.")
        return self.current


class Revision(models.Model):
    entry = models.ForeignKey(Entry, models.PROTECT, related_name="revisions")
    number = models.PositiveIntegerField()
    state = models.CharField(max_length=10, choices=State.choices, default=State.DRAFT)
    designer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    checker = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", null=True)
    designed_at = models.DateTimeField()
    checked_at = models.DateTimeField(null=True)
    issued_at = models.DateTimeField(null=True)
    program_version = models.CharField(max_length=50)
    catalogue_version = models.CharField(max_length=50)
    details = models.JSONField(help_text="The entry's mark and other details at this revision.")
    reason = models.TextField(blank=True, default="", help_text="Why it was started. The first needs none.")
    attachments = models.JSONField(default=list, help_text="Each is described here, and names its file by digest.")
    case = models.JSONField()
    result = ReportField(help_text="The engine's report, with its working.")
    pdf = models.BinaryField(null=True, help_text="The sheet as issued.")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["entry", "number"], name="one_revision_of_a_number"),
            models.CheckConstraint(
                condition=~Q(state="issued") | Q(pdf__isnull=False, issued_at__isnull=False),
                name="issued_revision_keeps_its_pdf",
            ),
            models.CheckConstraint(
                condition=~Q(state="checked") | Q(checker__isnull=False), name="checked_revision_has_a_checker"
            ),
            models.CheckConstraint(condition=~Q(checker=F("designer")), name="checker_is_not_the_designer"),
        ]

    def __str__(self) -> str:
        return f"Revision {self.number}"

    @property
    def report(self) -> Report:
        """The stored result as pages and documents read it, whichever release stored it."""
        return read_report(self.result)


class Action(models.TextChoices):
    CREATED = "created"
    EDITED = "edited"
    RECALCULATED = "recalculated"
    SUBMITTED = "submitted"
    SENT_BACK = "sent back"
    CHECKED = "checked"
    ISSUED = "issued"
    DELETED = "deleted"
    RESTORED = "restored"


class Event(models.Model):
    entry = models.ForeignKey(Entry, models.PROTECT, related_name="events")
    revision_number = models.PositiveIntegerField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    action = models.CharField(max_length=20, choices=Action.choices)
    comment = models.TextField(blank=True)
    changes = models.JSONField(default=list, help_text="The label, old value and new value of each changed field.")
    at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.action


class ProjectEvent(models.Model):
    """One change of a project's settings."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="events")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    changes = models.JSONField(help_text="The label, old value and new value of each changed field.")
    at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return ", ".join(change["label"] for change in self.changes)
