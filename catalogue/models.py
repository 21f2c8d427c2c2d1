"""The catalogue in the database. The shipped products' fields match the plain types of ``catalogue.sheet``."""

from django.conf import settings
from django.db import models


class Edition(models.Model):
    """One row: the digest of the fixtures that the other tables were seeded from."""

    version = models.CharField(max_length=64)

    def __str__(self) -> str:
        return self.version


class Product(models.Model):
    slug = models.SlugField(unique=True)
    family = models.CharField(max_length=20)
    title = models.TextField()
    name = models.TextField()
    aliases = models.JSONField()
    kind = models.CharField(max_length=10)
    summary = models.TextField()
    document = models.TextField()
    sold_in = models.TextField()
    countries = models.JSONField()
    approvals = models.JSONField()
    standards = models.JSONField(default=list)
    seismic = models.TextField(blank=True)
    concrete_states = models.JSONField()
    holes = models.JSONField()
    temperatures = models.JSONField()
    steels = models.JSONField()
    limits = models.JSONField()
    cleaning = models.TextField()
    installation = models.JSONField()
    setting_note = models.TextField(blank=True)
    instructions = models.TextField()
    rules = models.JSONField()

    def __str__(self) -> str:
        return self.title


class Size(models.Model):
    product = models.ForeignKey(Product, models.CASCADE, related_name="sizes")
    name = models.CharField(max_length=10)
    diameter = models.FloatField()
    hole = models.FloatField()
    depths = models.JSONField(default=list)
    torque = models.FloatField(null=True)
    fixture_hole = models.FloatField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["product", "name"], name="one_size_of_a_name")]

    def __str__(self) -> str:
        return self.name


class FactorTable(models.Model):
    product = models.ForeignKey(Product, models.CASCADE, related_name="tables")
    key = models.CharField(max_length=50)
    number = models.CharField(max_length=20, blank=True)
    title = models.TextField()
    grid = models.JSONField()
    notes = models.JSONField(default=list)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["product", "key"], name="one_table_of_a_key")]

    def __str__(self) -> str:
        return self.title


class Part(models.Model):
    # Studs have no product: they serve every adhesive.
    product = models.ForeignKey(Product, models.CASCADE, related_name="parts", null=True)
    number = models.CharField(max_length=30)
    kind = models.CharField(max_length=20)
    description = models.TextField()
    volume = models.FloatField(null=True)
    size = models.CharField(max_length=10, blank=True)
    steel = models.CharField(max_length=10, blank=True)
    finish = models.CharField(max_length=20, blank=True)
    effective_length = models.FloatField(null=True)
    countries = models.JSONField(default=list)

    def __str__(self) -> str:
        return self.number


class Erratum(models.Model):
    product = models.ForeignKey(Product, models.CASCADE, related_name="errata")
    where = models.TextField()
    cell = models.TextField()
    printed = models.TextField()
    used = models.TextField()
    evidence = models.TextField()
    table = models.CharField(max_length=50, blank=True)
    corrects = models.JSONField(default=list)
    marks = models.JSONField(default=list)
    on_every_sheet = models.BooleanField(default=False)

    class Meta:
        verbose_name_plural = "errata"

    def __str__(self) -> str:
        return f"{self.where}: {self.cell}"


class FirmProduct(models.Model):
    """A firm's own product. Reseeding leaves it alone, and it is never erased."""

    firm = models.ForeignKey("accounts.Firm", models.PROTECT, related_name="products")
    slug = models.SlugField()
    retired = models.BooleanField(default=False)
    latest_number = models.PositiveIntegerField(default=1)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["firm", "slug"], name="one_product_of_a_slug_in_a_firm")]

    def __str__(self) -> str:
        return self.slug


class ProductVersion(models.Model):
    """Its data and PDF never change: a change makes the next version."""

    product = models.ForeignKey(FirmProduct, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField()
    data = models.JSONField()
    digest = models.CharField(max_length=64, db_index=True, help_text="Of the data. Sheets are cached by it.")
    doubts = models.JSONField(default=list, help_text="Those that were acknowledged, each with field and message.")
    pdf_name = models.CharField(max_length=200, blank=True, help_text="Empty if there is no PDF.")
    entered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    entered_at = models.DateTimeField(auto_now_add=True)
    checked_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", null=True)
    checked_at = models.DateTimeField(null=True)
    confirmed_alone = models.BooleanField(default=False, help_text="Whoever checked it also entered its values.")
    # Last, so that SQLite need not read through it to reach another column.
    pdf = models.BinaryField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["product", "number"], name="one_version_of_a_number")]

    def __str__(self) -> str:
        return f"Version {self.number}"
