"""The catalogue in the database. Field names match the plain types of ``catalogue.sheet``."""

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
