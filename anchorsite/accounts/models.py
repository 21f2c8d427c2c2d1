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


class User(AbstractBaseUser):
    firm = models.ForeignKey(Firm, models.PROTECT, related_name="people")
    email = models.EmailField(unique=True)
    name = models.CharField(max_length=200)
    registration = models.CharField("registration number", max_length=200, blank=True)
    role = models.CharField(max_length=20, choices=Role.choices, default=Role.ENGINEER)
    is_active = models.BooleanField(default=True)

    objects: ClassVar[BaseUserManager["User"]] = BaseUserManager()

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
