from django.conf import settings
from django.db import models


class SentForm(models.Model):
    """The last answer to one drawing of a form."""

    digest = models.CharField(max_length=64, primary_key=True, help_text="Of the form's id, which is not stored.")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+", db_index=False)
    answer = models.BinaryField(help_text="Encrypted, as it may show a token or a link.")
    answered_at = models.DateTimeField()

    class Meta:
        indexes = [models.Index(fields=["user", "answered_at"], name="sent_form_by_user")]

    def __str__(self) -> str:
        return f"Form of user {self.user_id}, answered at {self.answered_at}"
