"""Firms and their people."""

from typing import ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models


class Firm(models.Model):
    name = models.CharField(max_length=200)
    address = models.TextField(max_length=2000, blank=True)
    # In the database, so that web processes hold no state and one backup holds everything.
    logo = models.BinaryField(null=True, help_text="A PNG image.")

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    ADMINISTRATOR = "administrator"
    ENGINEER = "engineer"
    VIEWER = "viewer"


class People(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email__iexact=username)


class User(AbstractBaseUser):
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="people")
    email = models.EmailField(unique=True)
    name = models.CharField(max_length=200)
    registration = models.CharField("registration number", max_length=200, blank=True)
    role = models.CharField(max_length=20, choices=Role.choices, default=Role.ENGINEER)
    is_active = models.BooleanField(default=True)

    objects: ClassVar[People] = People()

    USERNAME_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    def __str__(self) -> str:
        return self.name

    @property
    def can_edit(self) -> bool:
        return self.role != Role.VIEWER

    @property
    def is_administrator(self) -> bool:
        return self.role == Role.ADMINISTRATOR


class Purpose(models.TextChoices):
    FIRST_FIRM = "first_firm"
    FURTHER_FIRM = "further_firm"
    INVITATION = "invitation"
    RESET = "reset"


class Link(models.Model):
    """A link that works once. Only the digest of its secret is kept."""

    purpose = models.CharField(max_length=20, choices=Purpose.choices)
    digest = models.CharField(max_length=64, unique=True)
    firm = models.ForeignKey(Firm, models.CASCADE, related_name="links", null=True)
    email = models.EmailField(blank=True, help_text="Who is invited, or whose password is reset.")
    role = models.CharField(max_length=20, choices=Role.choices, blank=True)
    made_by = models.ForeignKey(User, models.CASCADE, related_name="links_made", null=True)
    made_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.purpose} {self.email}".strip()


class ApiToken(models.Model):
    """Lets a script act as its owner. Only the digest of its secret is kept."""

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=200)
    digest = models.CharField(max_length=64, unique=True)
    ending = models.CharField(max_length=4, help_text="The secret's last characters, to tell tokens apart.")
    made_at = models.DateTimeField(auto_now_add=True)
    last_used_on = models.DateField(null=True)

    def __str__(self) -> str:
        return self.name
