"""The files that an entry's revisions have attached."""

from typing import TypedDict

from django.db import models

from calculator.models.records import Entry


class Attachment(TypedDict):
    """What a revision says of one file."""

    digest: str
    name: str
    extension: str
    """pdf, png or jpg, as its content shows."""
    size: int
    pages: int
    in_pack: bool


class AttachedFile(models.Model):
    """Stored once for all the revisions of an entry, and never changed."""

    entry = models.ForeignKey(Entry, models.PROTECT, related_name="files")
    digest = models.CharField(max_length=64, help_text="SHA-256 of the content.")
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["entry", "digest"], name="one_file_of_a_digest")]

    def __str__(self) -> str:
        return self.digest
