"""A place on site is named by whoever stands there, so one place has many spellings."""

import re

from calculator.register.services.marks import mark_digest
from calculator.register.services.search_text import fold


def plain_name(location: str) -> str:
    """Level -1 is not level 1, nor grid A' grid A. Other punctuation, and leading zeros, say nothing."""
    plain = fold(location).replace("−", "-").replace("’", "'").replace("′", "'")
    words = re.findall(r"[^\W\d_]+'*|(?:(?<!\S)-)?\d+'*", plain)
    return " ".join(re.sub(r"^(-?)0+(?=\d)", r"\1", word) for word in words) or plain


def location_digest(location: str) -> str:
    """Equal for names that differ only in letter case, accents, spaces, punctuation or leading zeros."""
    return mark_digest(plain_name(location))


def is_within(anchor: str, fixing: str) -> bool:
    """Whether an anchor's ``plain_name`` holds its fixing's, as “Post 12, anchor 3” does “Post 12”."""
    return f" {fixing} " in f" {anchor} "
