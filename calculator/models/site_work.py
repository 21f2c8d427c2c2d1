"""What is built and tested against an issued revision."""

from django.conf import settings
from django.db import models
from django.db.models import F, Q
from django.urls import reverse

from calculator.engine import Report, read_report
from calculator.models.records import Entry, Revision, State
from calculator.models.report_field import ReportField


class SiteFigures(models.Model):
    """Worked out when a revision is issued. One that release 0.1.0 issued has none."""

    revision = models.OneToOneField(Revision, models.PROTECT, related_name="site_figures")
    proof_basis = models.JSONField(null=True)
    zones = models.JSONField(null=True, help_text="Null until the worker has finished a long search.")

    class Meta:
        verbose_name_plural = "site figures"

    def __str__(self) -> str:
        return f"Site figures {self.pk}"


class Variation(models.Model):
    """The fixing at one location, as it was built. Once issued it never changes, but may be replaced or withdrawn."""

    class Ending(models.TextChoices):
        REPLACED = "replaced"
        WITHDRAWN = "withdrawn"

    entry = models.ForeignKey(Entry, models.PROTECT, related_name="variations")
    revision = models.ForeignKey(Revision, models.PROTECT, related_name="+", help_text="The issue that it varies.")
    revision_number = models.PositiveIntegerField()
    number = models.PositiveIntegerField(help_text="Counts from 1 within its entry.")
    replaces = models.ForeignKey("self", models.PROTECT, null=True, related_name="replacements")
    version = models.PositiveIntegerField(default=1, help_text="Counts changes, so that a second editor can be told.")
    state = models.CharField(max_length=10, choices=State.choices, default=State.DRAFT)
    ending = models.CharField(max_length=10, choices=Ending.choices, blank=True, default="")

    location = models.CharField(max_length=2000)
    location_digest = models.CharField(max_length=32)
    site_reference = models.CharField(max_length=2000, blank=True)
    instruction = models.TextField(blank=True, help_text="The engineer's own words to the site.")
    differences = models.JSONField()
    photo_name = models.CharField(max_length=255, blank=True)

    designer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    checker = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", null=True)
    designed_at = models.DateTimeField()
    checked_at = models.DateTimeField(null=True)
    issued_at = models.DateTimeField(null=True)
    program_version = models.CharField(max_length=50)
    catalogue_version = models.CharField(max_length=50)

    # The result in brief, so that a list never opens it.
    verdict = models.CharField(max_length=10)
    peak_utilisation = models.FloatField(null=True)
    warning_labels = models.TextField(blank=True, help_text="One on a line.")
    summary = models.TextField(help_text="The differences in words.")
    proof_ceiling = models.FloatField(null=True)

    result = ReportField()
    photo = models.BinaryField(null=True)
    pdf = models.BinaryField(null=True, help_text="The site instruction as issued.")
    sheet_pdf = models.BinaryField(null=True, help_text="The calculation as issued.")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["entry", "number"], name="one_variation_of_a_number"),
            # Two variations of one location would each pass without the other.
            models.UniqueConstraint(
                fields=["entry", "location_digest"],
                condition=Q(ending="", state="issued"),
                name="one_issued_variation_of_a_location",
            ),
            models.CheckConstraint(
                condition=~Q(state="issued")
                | Q(verdict="pass", pdf__isnull=False, sheet_pdf__isnull=False, issued_at__isnull=False),
                name="issued_variation_passes_and_keeps_its_pdfs",
            ),
            models.CheckConstraint(
                condition=~Q(state="checked") | Q(checker__isnull=False), name="checked_variation_has_a_checker"
            ),
            models.CheckConstraint(condition=~Q(checker=F("designer")), name="variation_checker_is_not_the_designer"),
        ]

    def __str__(self) -> str:
        return f"Variation {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("variation", args=[self.pk])

    @property
    def report(self) -> Report:
        return read_report(self.result)

    @property
    def is_open(self) -> bool:
        """It can still be edited, and is yet to be issued or withdrawn."""
        return not self.ending and self.state != State.ISSUED


class ProofPlan(models.Model):
    """What the engineer has set for one entry's tests. What is empty follows the project and the design."""

    WAIVED = "waived"

    entry = models.OneToOneField(Entry, models.PROTECT, related_name="proof_plan")
    version = models.PositiveIntegerField(default=0)
    regime = models.CharField(max_length=10, blank=True, default="", help_text="A regime's name, or “waived”.")
    service_tension = models.FloatField(null=True)
    load = models.FloatField(null=True)
    count = models.PositiveIntegerField(null=True)
    hold = models.PositiveIntegerField(null=True, help_text="Seconds.")
    reason = models.TextField(blank=True, default="")

    def __str__(self) -> str:
        return f"Proof plan {self.pk}"


class ProofTest(models.Model):
    """One test of one anchor. It is never changed or erased: a correction is another record."""

    class Outcome(models.TextChoices):
        PASS = "pass"
        FAIL = "fail"
        VOID = "void"

    entry = models.ForeignKey(Entry, models.PROTECT, related_name="proof_tests")
    revision_number = models.PositiveIntegerField(help_text="The latest issue when it was first recorded.")
    location = models.CharField(max_length=2000)
    load = models.FloatField(help_text="kN.")
    hold = models.FloatField(help_text="Seconds.")
    final_load = models.FloatField(null=True, help_text="At the end of the hold, if it was read.")
    outcome = models.CharField(max_length=10, choices=Outcome.choices)
    tester = models.CharField(max_length=2000)
    gauge = models.CharField(max_length=2000, blank=True)
    batch = models.CharField(max_length=2000, blank=True)
    date = models.DateField()
    remarks = models.TextField(blank=True)
    corrects = models.OneToOneField("self", models.PROTECT, null=True, related_name="correction")
    reason = models.TextField(blank=True, help_text="For a correction.")
    source = models.CharField(max_length=255, blank=True, help_text="The file that it was imported from.")
    recorded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    recorded_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=~Q(outcome="void") | Q(corrects__isnull=False), name="only_a_correction_is_void"
            )
        ]

    def __str__(self) -> str:
        return self.location


class Finding(models.Model):
    """What the engineer found and did about a test, or with no test, on reviewing the design. The latest stands."""

    entry = models.ForeignKey(Entry, models.PROTECT, related_name="findings")
    test = models.ForeignKey(ProofTest, models.PROTECT, null=True, related_name="findings")
    text = models.TextField()
    variation = models.ForeignKey(
        Variation, models.PROTECT, null=True, related_name="+", help_text="It does without the anchor that failed."
    )
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.text


class SiteEvent(models.Model):
    """One step in the history of a variation, or with none, of an entry's proof plan."""

    entry = models.ForeignKey(Entry, models.PROTECT, related_name="site_events")
    variation = models.ForeignKey(Variation, models.PROTECT, null=True, related_name="events")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    action = models.CharField(max_length=20)
    comment = models.TextField(blank=True)
    changes = models.JSONField(default=list, help_text="The label, old value and new value of each changed field.")
    at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.action
