"""Stores the answer to a form, encrypted with a key that only the same form with the same values can make again."""

import base64
import hashlib
import json
import zlib
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from cryptography.fernet import Fernet, InvalidToken
from django.contrib.messages.storage.base import Message
from django.contrib.messages.storage.cookie import MessageDecoder, MessageEncoder
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from anchorsite.accounts.digests import digest_of
from anchorsite.accounts.kept_forms import CSRF_FIELD
from anchorsite.repeats.models import SentForm

KEPT_FOR = timedelta(days=14)
"""As long as a sign-in lasts, since a tab may be reloaded days later."""
FRESH_FOR = timedelta(minutes=10)


@dataclass(frozen=True)
class Answer:
    user_id: int
    """Who was signed in when the request ended."""
    status: int
    headers: dict[str, str]
    content: str
    """In Base64."""
    messages: list[Message]
    session_values: dict[str, Any]
    """What the view left in the session for the next page, such as an offer to undo."""
    session_key: str
    csrf_secret_before: str
    csrf_secret_after: str


class Submission:
    """One drawing of a form, with the values that it was sent with."""

    def __init__(self, request: HttpRequest, form_id: str) -> None:
        self.digest = digest_of(form_id)
        self._cipher = Fernet(_key(request, form_id))

    def stored_answer(self) -> Answer | None:
        sent = SentForm.objects.filter(digest=self.digest).first()
        if sent is None:
            return None
        try:
            packed = self._cipher.decrypt(bytes(sent.answer))
        except InvalidToken:
            # The form was last sent with other values, so this is a new action.
            return None
        return Answer(**json.loads(zlib.decompress(packed), cls=MessageDecoder))

    def store(self, answer: Answer) -> None:
        packed = zlib.compress(json.dumps(vars(answer), cls=MessageEncoder).encode())
        values = {"user_id": answer.user_id, "answer": self._cipher.encrypt(packed), "answered_at": timezone.now()}
        SentForm.objects.update_or_create(digest=self.digest, defaults=values)

    def is_answer_outdated(self) -> bool:
        """Whether time has passed or the person has changed something else, so that it may no longer be true."""
        sent = SentForm.objects.defer("answer").get(digest=self.digest)
        if sent.answered_at < timezone.now() - FRESH_FOR:
            return True
        return SentForm.objects.filter(user_id=sent.user_id, answered_at__gt=sent.answered_at).exists()


def forget_old_answers() -> None:
    SentForm.objects.filter(answered_at__lt=timezone.now() - KEPT_FOR).delete()


def _key(request: HttpRequest, form_id: str) -> bytes:
    # The CSRF token is left out, since signing in changes it.
    fields = sorted((name, values) for name, values in request.POST.lists() if name != CSRF_FIELD)
    files = []
    for name, uploads in sorted(request.FILES.lists()):
        for upload in uploads:
            content = hashlib.sha256()
            for chunk in upload.chunks():
                content.update(chunk)
            upload.seek(0)
            files.append((name, upload.name, content.hexdigest()))
    sent = json.dumps([form_id, request.get_full_path(), fields, files])
    return base64.urlsafe_b64encode(salted_hmac("anchorsite.repeats", sent, algorithm="sha256").digest())
