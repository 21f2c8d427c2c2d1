"""Personal API tokens. A token carries its owner's firm and role as they are when it is used."""

import logging

from django.shortcuts import get_object_or_404
from django.utils import timezone

from anchorsite.accounts.digests import digest_of, new_secret
from anchorsite.accounts.models import ApiToken, User

logger = logging.getLogger(__name__)


def make_token(*, user: User, name: str) -> str:
    """Returns the secret, which cannot be shown again."""
    secret = f"anchorsite_{new_secret()}"
    token = user.tokens.create(name=name, digest=digest_of(secret), ending=secret[-4:])
    logger.info("User %s made API token %s", user.pk, token.pk)
    return secret


def revoke_token(*, user: User, token_id: int) -> None:
    get_object_or_404(user.tokens, pk=token_id).delete()
    logger.info("User %s revoked API token %s", user.pk, token_id)


def user_for_token(secret: str) -> User | None:
    token = ApiToken.objects.select_related("user").filter(digest=digest_of(secret), user__is_active=True).first()
    if token is None:
        return None
    # To the day, so that a script's reads do not each become a write.
    if token.last_used_on != (today := timezone.localdate()):
        ApiToken.objects.filter(pk=token.pk).update(last_used_on=today)
    return token.user
