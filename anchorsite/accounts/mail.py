"""Sends a link by mail, where the site has a mail server."""

import logging

from django.conf import settings
from django.core.mail import send_mail

logger = logging.getLogger(__name__)


def mail_link(*, to: str, subject: str, text: str, path: str) -> bool:
    """Whether it was sent. The address is the site's setting, never a request's Host, which the sender chooses."""
    if not settings.SENDS_MAIL:
        return False
    try:
        send_mail(subject, f"{text}\n\n{settings.SITE_URL}{path}\n", None, [to])
    except (OSError, ValueError) as error:
        # ValueError: an address or a mail password that SMTP cannot carry.
        logger.error("The mail server did not take a message: %s", error)
        return False
    return True
