"""The secrets of links and tokens, and the digests that are stored in their place."""

import hashlib
import secrets


def new_secret() -> str:
    # Hexadecimal, so that a terminal or a mail program takes all of it as part of a link.
    return secrets.token_hex(24)


def digest_of(secret: str) -> str:
    """A fast hash is enough: unlike a password, 192 random bits cannot be guessed."""
    return hashlib.sha256(secret.encode("utf-8", "replace")).hexdigest()
